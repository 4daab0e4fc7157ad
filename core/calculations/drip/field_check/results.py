"""What a drip field check reports."""

from dataclasses import dataclass

from core.calculations.shared.calculation import Results
from core.calculations.shared.offers import MeasuredUniformity
from core.declaring.fields import result, table
from core.language.messages import T
from core.language.units import COUNT, PERCENT, PRESSURE, SMALL_FLOW, SMALL_VOLUME

STATES = {
    "ok": T("normal"),
    "low": T("low flow"),
    "clogged": T("clogged"),
    "short-of-pressure": T("short of pressure"),
    "clogged-and-short": T("clogged, short of pressure"),
    "blocked": T("blocked"),
    "high": T("high flow"),
    "no-pressure": T("no pressure"),
}
CLASSES = {
    "excellent": T("excellent"),
    "good": T("good"),
    "fair": T("fair"),
    "poor": T("poor"),
    "unacceptable": T("unacceptable"),
}
CAUSES = {
    "none": T("none found"),
    "pressure": T("wrong or uneven pressure"),
    "drippers": T("clogging or wear"),
    "both": T("pressure, and clogging or wear"),
    "manufacture": T("the emitters' own variation"),
}


@dataclass(frozen=True, kw_only=True)
class Checked:
    lateral: str = result(T("Lateral"))
    position: str = result(T("Position"))
    side: int | None = result(T("Side"), COUNT)
    flow: float | None = result(T("Flow"), SMALL_FLOW)
    volume: float | None = result(T("Volume"), SMALL_VOLUME)
    pressure: float | None = result(T("Pressure"), PRESSURE)
    deviation: float = result(T("Off the mean"), PERCENT)
    state: str = result(T("State"), options=STATES)
    predicted_flow: float | None = result(T("Predicted flow"), SMALL_FLOW)
    predicted_pressure: float | None = result(T("Predicted pressure"), PRESSURE)


@dataclass(frozen=True, kw_only=True)
class Evaluation(Results):
    cuc: float = result(T("Christiansen's uniformity (CUC)"), PERCENT, brief=True)
    du: float = result(T("Low-quarter uniformity"), PERCENT, brief=True)
    statistical: float = result(T("Statistical uniformity"), PERCENT, brief=True)
    mean_flow: float | None = result(T("Mean flow"), SMALL_FLOW, brief=True)
    faulty: int = result(T("Blocked or uneven emitters"), COUNT)
    blocked: int = result(T("Blocked emitters"), COUNT)
    clogged: int | None = result(T("Clogged or blocked"), COUNT, brief=True)
    short_of_pressure: int | None = result(T("Short of pressure"), COUNT, brief=True)
    uniformity_class: str = result(T("Class, by Levada's scale"), options=CLASSES)
    cause: str | None = result(T("Main cause"), options=CAUSES)
    cuc_low: float = result(T("CUC, 95% from"), PERCENT, up_to="cuc_high", range_label=T("CUC, 95% limits"))
    cuc_high: float = result(T("CUC, 95% to"), PERCENT)
    du_low: float = result(
        T("Low quarter, 95% from"), PERCENT, up_to="du_high", range_label=T("Low quarter, 95% limits")
    )
    du_high: float = result(T("Low quarter, 95% to"), PERCENT)
    statistical_low: float = result(
        T("Statistical, 95% from"),
        PERCENT,
        up_to="statistical_high",
        range_label=T("Statistical, 95% limits"),
    )
    statistical_high: float = result(T("Statistical, 95% to"), PERCENT)
    mean_flow_low: float | None = result(
        T("Mean flow, 95% from"), SMALL_FLOW, up_to="mean_flow_high", range_label=T("Mean flow, 95% limits")
    )
    mean_flow_high: float | None = result(T("Mean flow, 95% to"), SMALL_FLOW)
    flow_cv: float = result(T("CV of the flows"), PERCENT)
    hydraulic_cv: float | None = result(T("CV from pressure"), PERCENT)
    emitter_cv: float | None = result(T("CV from the emitters"), PERCENT)
    mean_pressure: float | None = result(T("Mean pressure"), PRESSURE)
    expected_flow: float | None = result(T("Flow of new emitters"), SMALL_FLOW)
    predicted_flow: float | None = result(T("Predicted flow"), SMALL_FLOW)
    predicted_statistical: float | None = result(T("Predicted uniformity"), PERCENT)
    count: int = result(T("Emitters read"), COUNT)
    miss_chance: float = result(T("Chance of missing 1 blocked in 20"), PERCENT)
    lost: int = result(T("Lost readings"), COUNT)
    drippers: tuple[Checked, ...] = table(T("Emitters"), Checked, T("Drip field drippers"))
    is_mapped: bool
    needs_overlap: bool

    @property
    def flow_ratio(self) -> float | None:
        """The mean flow over the block's prediction, or else over that of new emitters."""
        due = self.predicted_flow or self.expected_flow
        return self.mean_flow / due if self.mean_flow and due else None


# mypy holds the results to what other cases may ask of them.
_OFFERS: type[MeasuredUniformity] = Evaluation
