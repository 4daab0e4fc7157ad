"""The warnings about what was entered."""

from core.declaring.notices import Code, Level
from core.language.messages import T

UNREAD_INPUT = Code(
    "unread_input",
    Level.DOUBT,
    "Something in the table was not used, and could have changed the answer",
    T("Say what these cells are, or that they are only notes."),
    inherited=True,
)
IMPLAUSIBLE_INPUT = Code(
    "implausible_input",
    Level.DOUBT,
    "A value is more likely a wrong unit or meaning",
    T("Check the number and its unit."),
    inherited=True,
)
READING_ASSUMED = Code(
    "reading_assumed",
    Level.DOUBT,
    "A value could be read two ways, and the usual one was taken",
    inherited=True,
)
EXAMPLE_DATA = Code(
    "example_data",
    Level.DOUBT,
    "Values from an example are not yet changed or confirmed",
    T("Replace the made-up values with real ones before relying on this answer."),
    inherited=True,
)
