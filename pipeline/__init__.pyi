from .building import build as build
from .computing import sequence as sequence
from .computing import triangle as triangle
from .defining import define as define
from .guessing import guess as guess
from .identifying import identify as identify
