"""The warnings about what was entered."""

from core.declaring.notices import Code, Level
from core.language.messages import T

UNREAD_INPUT = Code(
    "unread_input",
    Level.DOUBT,
    "Something in the table was not used, and could have changed the answer",
    T("Say what the unused cells mean, or that they are notes, and calculate again."),
    inherited=True,
)
IMPLAUSIBLE_INPUT = Code(
    "implausible_input",
    Level.DOUBT,
    "A value is more likely a wrong unit or meaning",
    T("Check the unusual values against the field notes, with their units."),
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
