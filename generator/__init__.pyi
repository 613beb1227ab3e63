from .writer import generate as generate
