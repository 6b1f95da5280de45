using System.Globalization;
using System.Text.RegularExpressions;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;
using Todo.State.Dates;

namespace Todo.Data.Formats.Dates;

/// <summary>A date as a file spells it, perhaps with a time, perhaps with that time's offset.</summary>
internal readonly partial record struct WrittenDate(DateOnly Date, TimeOnly? Time = null, TimeSpan? Offset = null)
{
    private const RegexOptions Options = RegexOptions.IgnoreCase
        | RegexOptions.ExplicitCapture
        | RegexOptions.CultureInvariant
        | RegexOptions.IgnorePatternWhitespace;

    // The first letters of the weekdays in the languages of MonthNames. No other word may lead a date, since a word
    // such as "every" changes the meaning.
    private const string Weekday = """
        ((mo|tu|we|th|fri|fre|fr\b|s[aáuo]|d[io]|m[aei]|lu|j[eu][ue]|v[eir]|gio|wo|z[ao]|se[gx]|ter|qu[ai])
          [\p{L}-]{0,12}\.?,?\s+)?
        """;

    private const string Clock = """
        ((T|,?\s+(at\s+|um\s+|@\s*)?)
          (?<hour>[0-9]{1,2})
          ([:.]?(?<minute>[0-9]{2}) ([:.]?(?<second>[0-9]{2}) (?<fraction>\.[0-9]{1,9})?)? | (?=\s*[ap]))
          \s*((?<half>[ap])\.?\s?m\.?)?
          (\s*(Uhr|h))?
          \s*\(?((?<abbreviation>Z|UTC|[A-Z]{2,3}T)? ((?<sign>[+-])(?<hours>[0-9]{1,2}):?(?<minutes>[0-9]{2})?)?)
          (\)|(?(sign)\s\([\p{L}\s]+\)|(?!)))?)?\z
        """;

    /// <summary>Hours from UTC. Names with several meanings, such as CST and IST, are left out.</summary>
    private static readonly Dictionary<string, int> Abbreviations = new(StringComparer.OrdinalIgnoreCase)
    {
        [""] = 0,
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["BST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["JST"] = 9,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["CDT"] = -5,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
    };

    public bool YearIsGuessed { get; init; }

    /// <summary>Null if the text is no date.</summary>
    /// <param name="text">A date in figures or with a month's name, a spreadsheet's day number, or Unix time.</param>
    /// <param name="order">How to read 03/04/2031. No other spelling depends on the order.</param>
    /// <param name="today">If given, a date without a year gets the year that is nearest to this day.</param>
    public static WrittenDate? Parse(string text, DateOrder order = DateOrder.DayFirst, DateOnly? today = null)
    {
        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var plain))
            return new(plain);
        if (text.Length > 80)
            return null;

        text = Normalize.Plain(text);
        if (text.LastIndexOf(' ') is > 0 and var space && text.AsSpan(space).Contains('/')
            && ZoneNames.Find(text[space..].Trim(' ', '(', ')')) is { } zone)
        {
            var local = Parse(text[..space], order, today);
            return local is { Time: not null, Offset: null } clock
                ? clock with { Offset = clock.ToDue(zone).Time!.Value.Offset }
                : local;
        }

        if (YearFirst().Match(text) is { Success: true } match)
            return Of(Number(match, "year"), Number(match, "month"), Number(match, "day"), match);
        var (monthGroup, dayGroup) = order == DateOrder.DayFirst ? ("b", "a") : ("a", "b");
        if ((match = YearLast().Match(text)).Success)
            return InItsYear(Number(match, monthGroup), Number(match, dayGroup), match, today);
        if (!(match = Named().Match(text)).Success || MonthNames.Find(match.Groups["month"].Value) is not { } month)
            return FromNumber(text);
        return InItsYear(month, Number(match, "day"), match, today);
    }

    /// <summary>A time of day by itself, on a date that means nothing. Null if the text is no time.</summary>
    public static WrittenDate? ParseTime(string text) =>
        text.Any(each => each is ':' or '.' || char.IsLetter(each))
        && Parse("2000-01-01 " + text) is { Time: not null } time
            ? time
            : null;

    /// <summary>Whether a text is a date in either order, with or without a year.</summary>
    public static bool IsDate(string text) =>
        Enum.GetValues<DateOrder>().Any(order => Parse(text, order, new(2000, 1, 1)) is not null);

    /// <summary>Whether the meaning of a text depends on a <see cref="DateOrder"/>.</summary>
    public static bool HasOrder(string text) =>
        text.Length is >= 3 and <= 80
        && text.AsSpan(0, 3).ContainsAnyExceptInRange('0', '9')
        && YearLast().IsMatch(Normalize.Plain(text));

    /// <summary>This date at another's time. The calendar's first and last years have no room for times.</summary>
    public WrittenDate At(WrittenDate clock) =>
        Date.Year is < 3 or > 9997 ? this : this with { Time = clock.Time, Offset = clock.Offset ?? Offset };

    /// <summary>A time without an offset is what the clock shows in the zone.</summary>
    public Due ToDue(string zone) =>
        Time is not { } time ? Due.On(Date)
        : Offset is { } offset ? Due.At(new DateTimeOffset(Date, time, offset), zone)
        : Due.At(Date, time, zone);

    /// <summary>For programs that write a date without a time as its midnight in the zone.</summary>
    public Due ToDueOrDay(string zone)
    {
        var due = ToDue(zone);
        var isMidnight = due.Time is not null && due == Due.At(due.Date, TimeOnly.MinValue, zone);
        return isMidnight ? Due.On(due.Date) : due;
    }

    /// <summary>A date without a time stands for its noon, which is the same day in nearly every zone.</summary>
    public DateTimeOffset ToInstant(string zone)
    {
        if (Offset is { } offset)
            return new(Date, Time!.Value, offset);
        var date = Zones.Cover(Date.Year) ? Date : DateOnly.FromDateTime(DateTime.UnixEpoch);
        return Due.At(date, Time ?? new(12, 0), zone).Time!.Value;
    }

    private static WrittenDate? InItsYear(int month, int day, Match match, DateOnly? today)
    {
        if (match.Groups["year"].Success)
            return Of(Year(match), month, day, match);
        if (today is not { } now)
            return null;

        // Four years each way reach a 29 February.
        return Enumerable.Range(now.Year - 4, 9)
            .Select(year => Of(year, month, day, match))
            .OfType<WrittenDate>()
            .OrderBy(date => Math.Abs(date.Date.DayNumber - now.DayNumber))
            .Select(date => (WrittenDate?)(date with { YearIsGuessed = true }))
            .FirstOrDefault();
    }

    private static WrittenDate? Of(int year, int month, int day, Match match)
    {
        if (year < 1 || year > 9999 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;
        if (!match.Groups["hour"].Success)
            return new(new(year, month, day));

        var (hour, minute, second) = (Number(match, "hour"), Number(match, "minute"), Number(match, "second"));
        if (match.Groups["half"].ValueSpan is [var half] && hour <= 12)
            hour = (hour % 12) + (half is 'p' or 'P' ? 12 : 0);
        var sign = match.Groups["sign"].ValueSpan is "-" ? -1 : 1;
        if (!Abbreviations.TryGetValue(match.Groups["abbreviation"].Value, out var zoneHours))
            return null;
        var offset = match.Groups["sign"].Success
            ? new TimeSpan(Number(match, "hours"), Number(match, "minutes"), 0) * sign
            : TimeSpan.FromHours(zoneHours);
        if (hour > 23 || minute > 59 || second > 59 || offset.Duration().TotalHours > 14 || year is < 3 or > 9997)
            return null;

        var fraction = match.Groups["fraction"] is { Success: true } digits
            ? decimal.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
            : 0;
        var time = new TimeOnly(hour, minute, second).Add(new((long)(fraction * TimeSpan.TicksPerSecond)));
        var hasOffset = match.Groups["abbreviation"].Success || match.Groups["sign"].Success;
        return new(new(year, month, day), time, hasOffset ? offset : null);
    }

    /// <summary>
    /// Reads a spreadsheet's day number or Unix time, if the number means a day from about 1970 to 2100.
    /// </summary>
    private static WrittenDate? FromNumber(string text)
    {
        var digits = text.Replace(',', '.');
        if (!double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
            return null;

        return number switch
        {
            >= 25_569 and < 73_051 when double.IsInteger(number) =>
                new(DateOnly.FromDateTime(DateTime.FromOADate(number))),
            >= 25_569 and < 73_051 => Of(DateTime.FromOADate(Math.Round(number * 1440) / 1440), null),
            >= 5e8 and < 41e8 => Of(DateTime.UnixEpoch.AddSeconds(number), TimeSpan.Zero),
            >= 5e11 and < 41e11 => Of(DateTime.UnixEpoch.AddMilliseconds(number), TimeSpan.Zero),
            _ => null,
        };

        static WrittenDate Of(DateTime time, TimeSpan? offset) =>
            new(DateOnly.FromDateTime(time), TimeOnly.FromDateTime(time), offset);
    }

    private static int Number(Match match, string group) =>
        match.Groups[group] is { Success: true } found ? int.Parse(found.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static int Year(Match match) =>
        Number(match, "year") is var year && year < 100 ? year + (year < 70 ? 2000 : 1900) : year;

    [GeneratedRegex(
        """
        \A(?<year>[0-9]{4})
        ([-/.年]\s?(?<month>[0-9]{1,2})[-/.月]\s?(?<day>[0-9]{1,2})[.日]? | (?<month>[0-9]{2})(?<day>[0-9]{2}))
        """ + Clock,
        Options)]
    private static partial Regex YearFirst();

    [GeneratedRegex(
        @"\A" + Weekday + """
        (?<a>[0-9]{1,2})
        ([-/.]\s?(?<b>[0-9]{1,2})[-/.]\s?(?<year>[0-9]{4}|[0-9]{2}) | /(?<b>[0-9]{1,2}) | \.(?<b>[0-9]{1,2})\.)
        """ + Clock,
        Options)]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"\A" + Weekday + """
        ((?<day>[0-9]{1,2})(st|nd|rd|th|er|\.)?[-/\s]*(of\s|de\s)?(?<month>\p{L}{3,12})\.?
          | (?<month>\p{L}{3,12})\.?[-/\s]*(?<day>[0-9]{1,2})(st|nd|rd|th)?)
        ([-/,\s]+(de\s)?(?<year>[0-9]{4}|[0-9]{2}(?![0-9:.]|\s*[ap])))?
        """ + Clock,
        Options)]
    private static partial Regex Named();
}
