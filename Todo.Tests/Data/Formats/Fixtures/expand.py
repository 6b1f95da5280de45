"""Prints the first dues of each VTODO in a calendar, knowing zones only from the calendar's own VTIMEZONEs."""
import io
import itertools
import json
import re
import sys
from datetime import datetime, timedelta, timezone

import icalendar
from dateutil import rrule, tz

text = open(sys.argv[1], encoding="utf-8", newline="").read()
rounds = int(sys.argv[2])
definitions = re.findall(r"BEGIN:VTIMEZONE\r\n.*?END:VTIMEZONE\r\n", text, re.S)
zones = tz.tzical(io.StringIO("".join(definitions)))


def read(value, params):
    """A date as its midnight, or a time with its zone."""
    if not isinstance(value, datetime):
        return datetime(value.year, value.month, value.day)
    return value.replace(tzinfo=zones.get(params["TZID"]) if "TZID" in params else timezone.utc)


def each(todo, name):
    found = todo.get(name, [])
    lines = found if isinstance(found, list) else [found]
    return [read(value.dt, line.params) for line in lines for value in line.dts]


def show(time):
    if time.tzinfo is None:
        return time.date().isoformat()
    # The RFC reads a time that the clock skips with the offset from before the change. dateutil does not.
    offset, before = time.utcoffset(), (time - timedelta(days=1)).utcoffset()
    if offset > before and (time - (offset - before)).utcoffset() == before:
        offset = before
    return (time.replace(tzinfo=None) - offset).isoformat() + "Z"


dues = {}
for todo in icalendar.Calendar.from_ical(text).walk("VTODO"):
    due = read(todo["DUE"].dt, todo["DUE"].params)
    start = read(todo["DTSTART"].dt, todo["DTSTART"].params) if "DTSTART" in todo else due
    later = each(todo, "RDATE")
    if "RRULE" in todo:
        until = todo["RRULE"].get("UNTIL", [None])[0]
        assert until is None or isinstance(until, datetime) == (start.tzinfo is not None), "UNTIL is unlike DTSTART"
        later = rrule.rrulestr(todo["RRULE"].to_ical().decode(), dtstart=start)
    left_out = {show(start), *map(show, each(todo, "EXDATE"))}
    starts = itertools.chain([start], (time for time in later if show(time) not in left_out))
    dues[todo["SUMMARY"]] = [show(time + (due - start)) for time in itertools.islice(starts, rounds)]
json.dump(dues, sys.stdout)
