"""The width of a table or a figure on the page."""

from ..plumbing.text_width import CENTIMETRE as CENTIMETRE
from ..plumbing.text_width import INCH as INCH
from ..plumbing.text_width import points as points
