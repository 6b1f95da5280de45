using System.Globalization;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.State.Dates;
using Todo.State.Rules;

namespace Todo.Data.Formats.Parsing;

/// <summary>
/// Reads the dates of one file. Whether the day or the month comes first is decided once for the whole file, so an
/// ambiguous date is handed on only at the end of the file.
/// </summary>
internal sealed class FileDates(ImportContext context)
{
    private readonly List<AmbiguousDate> _waiting = [];
    private bool _sawDayFirst;
    private bool _sawMonthFirst;

    public DateOnly Today { get; } = Zones.DateAt(context.Options.Now, context.Options.Zone);

    /// <summary>
    /// Hands a date to <paramref name="use"/>, now or at the end of the file. False if the text is no date.
    /// </summary>
    public bool TryRead(int line, string text, Action<WrittenDate> use)
    {
        var (dayFirst, monthFirst) = Observe(text);
        if (dayFirst is not null && monthFirst is not null && dayFirst != monthFirst)
            _waiting.Add(new(line, text, dayFirst.Value, monthFirst.Value, use));
        else if ((dayFirst ?? monthFirst) is { } date)
            use(date);
        return (dayFirst ?? monthFirst) is not null;
    }

    /// <summary>
    /// Like <see cref="TryRead"/>, but passes over blank text and keeps unreadable text in the notes.
    /// </summary>
    public void Read(ImportEntry entry, string label, string? text, Action<WrittenDate> use)
    {
        if (!string.IsNullOrWhiteSpace(text) && !TryRead(entry.Line, text, use))
            context.Unreadable(entry, label, text);
    }

    public void ReadTimes(ImportEntry entry, string? created, string? completed)
    {
        if (created is not (null or ""))
            Read(entry, "Created", created, date => entry.CreatedAt = date.ToInstant(context.Options.Zone));
        if (completed is not (null or ""))
            Read(entry, "Completed", completed, date => entry.CompletedAt = date.ToInstant(context.Options.Zone));
    }

    /// <summary>If the text is a date, notes whether its day or its month comes first.</summary>
    public void Notice(string text)
    {
        if (WrittenDate.HasOrder(text))
            Observe(text);
    }

    /// <exception cref="ImportException">Neither the file nor an answer gives the order.</exception>
    public void Settle()
    {
        if (_waiting is not [var first, ..])
            return;

        DateOrder? shown = _sawDayFirst == _sawMonthFirst ? null
            : _sawDayFirst ? DateOrder.DayFirst
            : DateOrder.MonthFirst;
        var order = context.Options.Answers.DateOrder ?? shown ?? throw AskForOrder(first);
        _waiting.ForEach(date => date.Use(order == DateOrder.DayFirst ? date.DayFirst : date.MonthFirst));
    }

    private ImportException AskForOrder(AmbiguousDate date)
    {
        var (dayFirst, monthFirst) = (InWords(date.DayFirst), InWords(date.MonthFirst));
        var cause = _sawDayFirst
            ? "the file has dates in both orders"
            : "no other date shows whether the day or the month comes first";
        Choice[] choices =
        [
            new($"Day first: {dayFirst}", "day-first", answers => answers with { DateOrder = DateOrder.DayFirst }),
            new(
                $"Month first: {monthFirst}",
                "month-first",
                answers => answers with { DateOrder = DateOrder.MonthFirst }),
        ];
        var message =
            $"The date {Wording.Quote(date.Text)} is ambiguous. It could be {dayFirst} or {monthFirst}, and {cause}.";
        return new(message, date.Line) { Question = new(Topic.DateOrder, choices) };
    }

    private static string InWords(WrittenDate date) => date.Date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    private (WrittenDate? DayFirst, WrittenDate? MonthFirst) Observe(string text)
    {
        var dayFirst = WrittenDate.Parse(text, DateOrder.DayFirst, Today);
        var monthFirst = WrittenDate.HasOrder(text) ? WrittenDate.Parse(text, DateOrder.MonthFirst) : dayFirst;
        _sawDayFirst |= dayFirst is not null && monthFirst is null;
        _sawMonthFirst |= dayFirst is null && monthFirst is not null;
        return (dayFirst, monthFirst);
    }

    private readonly record struct AmbiguousDate(
        int Line, string Text, WrittenDate DayFirst, WrittenDate MonthFirst, Action<WrittenDate> Use);
}
