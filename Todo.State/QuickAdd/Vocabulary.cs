using System.Globalization;

namespace Todo.State.QuickAdd;

/// <summary>The single English words that dates are made of. Each method gives null for any other word.</summary>
internal static class Vocabulary
{
    private static readonly string[] Numbers =
        ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];
    private static readonly string[] Ordinals = ["first", "second", "third", "fourth", "fifth"];

    /// <summary>
    /// The words in lower case, split at commas and in ranges, without a final full stop. A word of punctuation alone
    /// is kept, so that no phrase can be read across it.
    /// </summary>
    public static string[] Split(IEnumerable<string> words) =>
        [.. words.SelectMany(word => PartsOf(word).DefaultIfEmpty(word))];

    public static DayOfWeek? Weekday(string word) => word switch
    {
        "monday" or "mon" => DayOfWeek.Monday,
        "tuesday" or "tue" or "tues" => DayOfWeek.Tuesday,
        "wednesday" or "wed" or "weds" => DayOfWeek.Wednesday,
        "thursday" or "thu" or "thur" or "thurs" => DayOfWeek.Thursday,
        "friday" or "fri" => DayOfWeek.Friday,
        "saturday" or "sat" => DayOfWeek.Saturday,
        "sunday" or "sun" => DayOfWeek.Sunday,
        _ => null,
    };

    public static int? Month(string word) => word switch
    {
        "january" or "jan" => 1,
        "february" or "feb" => 2,
        "march" or "mar" => 3,
        "april" or "apr" => 4,
        "may" => 5,
        "june" or "jun" => 6,
        "july" or "jul" => 7,
        "august" or "aug" => 8,
        "september" or "sep" or "sept" => 9,
        "october" or "oct" => 10,
        "november" or "nov" => 11,
        "december" or "dec" => 12,
        _ => null,
    };

    /// <summary>The unit that a word such as "weekly" repeats by.</summary>
    public static string? Adverb(string word) => word switch
    {
        "daily" or "everyday" => "day",
        "weekly" => "week",
        "fortnightly" or "biweekly" => "fortnight",
        "monthly" => "month",
        "quarterly" => "quarter",
        "yearly" or "annually" => "year",
        _ => null,
    };

    /// <summary>"day" for "day" or "days", and so on.</summary>
    public static string? Unit(string word) =>
        (word is [.. var singular, 's'] ? singular : word) is var unit
        && unit is "day" or "week" or "fortnight" or "month" or "quarter" or "year"
            ? unit
            : null;

    /// <summary>Whether a word can stand between the two ends of a range.</summary>
    public static bool IsRangeLink(string word) => word is "-" or "to" or "through" or "thru" or "until" or "till";

    /// <summary>1 to 9999, in digits or as a small word.</summary>
    public static int? Number(string word) => Digits(word) ?? PlaceIn(Numbers, word);

    /// <summary>"3rd" or "third"; "last" is -1.</summary>
    public static int? Ordinal(string word) => word switch
    {
        "last" => -1,
        [_, .., 's', 't'] or [_, .., 'n' or 'r', 'd'] or [_, .., 't', 'h'] when Digits(word[..^2]) is { } number =>
            number,
        _ => PlaceIn(Ordinals, word),
    };

    /// <summary>"3" or "3rd", whether or not a month has such a day.</summary>
    public static int? DayNumber(string word) =>
        word is [>= '0' and <= '9', ..] && (Digits(word) ?? Ordinal(word)) is <= 99 and var day ? day : null;

    /// <summary>Whether a word has the shape of <c>2031-05-04</c>.</summary>
    public static bool IsIsoDate(string word) => word is [>= '0' and <= '9', _, _, _, '-', _, _, '-', _, _];

    /// <summary>Whether a word leaves days out of a repeat.</summary>
    public static bool IsExcept(string? word) =>
        word is "except" or "excluding" or "excl" or "but" or "besides" or "without" or "minus" or "skipping";

    public static int? Year(string word) => Digits(word) is >= 1900 and var year ? year : null;

    private static IEnumerable<string> PartsOf(string word) => word.ToLowerInvariant()
        .Replace('–', '-')
        .Replace('—', '-')
        .TrimEnd('.')
        .Split(',', StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(SplitAtLink);

    /// <summary>"9-10am", "mon-fri", "mon/wed/fri". A date in figures has more dashes, and stays whole.</summary>
    private static IEnumerable<string> SplitAtLink(string word) => word.Split('-') switch
    {
        ["bi" or "semi" or "half", _] parts => parts,
        [var first, var last] => new[] { first, "-", last }.Where(part => part.Length > 0),
        _ when word.Split('/') is [_, _, ..] days && days.All(day => Weekday(day) is not null) =>
            days.SelectMany(day => new[] { "/", day }).Skip(1),
        _ => [word],
    };

    private static int? Digits(string word)
    {
        var isNumber = int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && word.Length <= 4 && number > 0 ? number : null;
    }

    private static int? PlaceIn(string[] words, string word) =>
        Array.IndexOf(words, word) is >= 0 and var index ? index + 1 : null;
}
