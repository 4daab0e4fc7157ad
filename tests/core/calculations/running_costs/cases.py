"""Made-up pumps and fields."""

# At 40.99 m³/h the maker's chart has 75.1 m, 62.1% and 18.33 cv, which a motor of 90% gives for 14.98 kW.
PUMP = "schneider-bc-22-r-1-1-2-201"
NEW = {"flow": 40.99, "discharge": "72.1 mca", "lift": 3, "power": 14.98, "motor_efficiency": 90}
YEAR = {"price": 0.5, "yearly_hours": 2000}
# 20 m³/h on 2 ha is 1 mm an hour.
FIELD = {"flow": 20, "area": 2, "need": 4, "uniformity": 80}


def outlet(name, flow, area, shift):
    pipe = {"start": "0", "end": name, "length": 50, "pipe": "pvc-dn100-pn125", "elevation": 0}
    return {**pipe, "flow": flow, "area": area, "shift": shift, "pressure": 100}


def system(*outlets, **source):
    return {"name": "Farm", "pipes": list(outlets), **(source or {"pressure": 300})}


def drip_check(*flows, **more):
    return {"name": "Check", "readings": [{"flow": flow} for flow in flows], **more}
