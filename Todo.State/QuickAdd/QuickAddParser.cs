using System.Text;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.State.QuickAdd;

/// <summary>
/// Reads an entry such as <c>Call the vet tomorrow 5pm !2 #pets</c>: tags, priority and list anywhere, and a date at
/// the end.
/// </summary>
internal static class QuickAddParser
{
    public static QuickAddResult Parse(string text, QuickAddContext context)
    {
        var entry = new EntryWords(text);
        var tags = TakeTags(entry, context);
        var priority = TakePriority(entry, context);
        var listId = TakeList(entry, context);
        if (!entry.HasTitle)
            return new(text.Trim(), null, null, RepeatFrom.Due, null, TagSet.Empty, null, []);

        foreach (var words in context.KeepAsText)
            entry.KeepLiteral(words);

        var date = new TrailingDate(entry, context).Take();
        var when = date?.When;
        return new(entry.Title, when?.Due, when?.Rule, when?.From ?? default, priority, tags, listId, entry.Chips)
        {
            Span = date?.Span,
        };
    }

    private static TagSet TakeTags(EntryWords entry, QuickAddContext context)
    {
        var tags = new List<string>();
        for (var word = 0; word < entry.Count; word++)
        {
            var tag = entry.UseOf(word) == WordUse.Free ? TagIn(entry[word]) : null;
            if (tag is not null && Take(entry, word, word, ChipKind.Tag, context))
                tags.Add(tag);
        }

        return [.. tags];
    }

    private static string? TagIn(string word)
    {
        if (word is not ['#', not '#', ..])
            return null;

        var name = word[1..].TrimEnd(',', '.', ';', ':', '!', '?');
        return name.EnumerateRunes().Any(Rune.IsLetter) && name.EnumerateRunes().Count() <= Limits.Name ? name : null;
    }

    // A todo has one priority and one list, so the last one typed counts and the others stay in the title.
    private static int? TakePriority(EntryWords entry, QuickAddContext context)
    {
        int? priority = null;
        for (var word = entry.Count - 1; word >= 0; word--)
        {
            var isFree = entry.UseOf(word) == WordUse.Free;
            if (!isFree || entry[word] is not ['!' or 'p' or 'P', >= '1' and <= '3' and var digit])
                continue;

            if (priority is not null)
                entry.SetAside(word, word);
            else if (Take(entry, word, word, ChipKind.Priority, context))
                priority = digit - '0';
        }

        return priority;
    }

    private static Guid? TakeList(EntryWords entry, QuickAddContext context)
    {
        Guid? listId = null;
        for (var word = entry.Count - 1; word >= 0; word--)
        {
            if (entry[word] is not ['+', _, ..] || ListAt(entry, word, context) is not var (id, last))
                continue;

            if (listId is not null)
                entry.SetAside(word, last);
            else if (Take(entry, word, last, ChipKind.List, context))
                listId = id;
        }

        return listId;
    }

    /// <summary>The list with the longest name that starts at this word, and the name's last word.</summary>
    private static (Guid Id, int Last)? ListAt(EntryWords entry, int first, QuickAddContext context)
    {
        (Guid Id, int Last)? best = null;
        foreach (var list in context.Lists)
        {
            var last = entry.LastWordOf('+' + list.Name, first, StringComparison.OrdinalIgnoreCase);
            if (last > (best?.Last ?? -1))
                best = (list.Id, last.Value);
        }

        return best;
    }

    private static bool Take(EntryWords entry, int first, int last, ChipKind kind, QuickAddContext context)
    {
        var keep = context.KeepAsText.Contains(entry.TextOf(first, last));
        if (keep)
            entry.SetAside(first, last);
        else
            entry.Understand(first, last, kind);
        return !keep;
    }
}
