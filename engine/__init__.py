"""The mathematics of Markov random fields, as a library.

Import the subpackage that you need, such as `engine.compatibility`. The names in a subpackage's
`__all__` are its stable interface.
"""

from engine.errors import InputError

__all__ = ["InputError"]
