"""A textbook's eight readings of one pump (through FOSSEE/Scilab-TBC-Uploads, 746/CH10/EX10.03).

That copy prints no answers, so the last four columns of pump-readings.csv are model-computed.
"""

import csv
from pathlib import Path

SHEET = Path(__file__).with_name("pump-readings.csv")
with SHEET.open(encoding="utf-8", newline="") as file:
    ROWS = list(csv.DictReader(file))

TEST = {
    "volts": 460,
    "power_factor": 0.875,
    "motor_efficiency": 90,
    "gauge_height": "2 ft",
    "readings": [
        {
            "flow": f"{row['flow_gpm']} gpm",
            "suction": f"{row['suction_psig']} psi",
            "discharge": f"{row['discharge_psig']} psi",
            "amps": row["amps"],
        }
        for row in ROWS
    ],
}
