"""The zones of snow (§3.4.2) and of wind (Tab. 3.3.I), by the province's two letters."""

SARDINIAN = frozenset(["CA", "CI", "NU", "OG", "OR", "OT", "SS", "SU", "VS"])
_SICILIAN = "AG CL CT EN ME PA RG SR TP"
_SNOW = {
    "I Alpina": "AO BG BI BL BS BZ CN CO LC PN SO TN TO UD VB VC VI",
    "I Mediterranea": "AL AN AT BO CR FC LO MB MI MO NO PC PR PU PV RA RE RN TV VA",
    "II": "AP AQ AR AV BA BN BT CB CH FE FG FI FM FR GE GO IM IS LU MC MN MS PD PE PG PO PT RI RO "
    "SP SV TE TS VE VR",
    "III": "BR CE CS CZ GR KR LE LI LT MT NA PI PZ RC RM SA SI TA TR VT VV "
    f"{_SICILIAN} {' '.join(sorted(SARDINIAN))}",
}
_WIND = {
    1: "AO AL AT BI CN NO TO VB VC BG BS CO CR LC LO MB MI MN PV SO VA BZ TN BL PD RO TV VE VI VR "
    "GO PN UD",
    2: "BO FC FE MO PC PR RA RE RN",
    4: f"{_SICILIAN} RC",
    6: " ".join(SARDINIAN),  # the severer of the island's two
    7: "GE IM SP SV",
    8: "TS",
}
SNOW_ZONES = {province: zone for zone, listed in _SNOW.items() for province in listed.split()}
WIND_ZONES = dict.fromkeys(SNOW_ZONES, 3) | {
    province: zone for zone, listed in _WIND.items() for province in listed.split()
}
SMALL_ISLANDS = 9
_TEULADA, _MADDALENA = (38.865, 8.645), (41.23, 9.41)


def sardinian_wind_zone(latitude: float, longitude: float) -> int:
    """Zone 5 lies east of the line from Capo Teulada to La Maddalena."""
    (south, west), (north, east) = _TEULADA, _MADDALENA
    return 5 if longitude > west + (east - west) * (latitude - south) / (north - south) else 6
