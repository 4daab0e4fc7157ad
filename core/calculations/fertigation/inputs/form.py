"""What the parts of a plan's form share."""

from core.declaring.fields import Alternative, Display
from core.language.messages import T

VENTURI, TANK = ("injector", "venturi"), ("injector", "tank")
BY_VALVE, DRAWING = ("injector", ("venturi", "tank")), ("injector", ("venturi", "pump"))
IN_MCA = T("Is it in mca or bar?")


def way(question: T, answer: T) -> Display:
    return Display(alternative=Alternative(question, answer))


def folded_way(question: T, answer: T) -> Display:
    return Display(folded=True, alternative=Alternative(question, answer))
