using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Csv;

/// <summary>What a column of a spreadsheet can mean.</summary>
internal enum Field
{
    Title,
    List,
    Due,
    DueTime,
    Zone,
    Done,
    Status,
    Percent,
    CompletedAt,
    CreatedAt,
    Priority,
    Tags,
    Notes,
    Repeat,
    Id,
    Parent,
    Indent,
}

/// <summary>The names that people and programs give to columns, as <see cref="Tidy.Word"/> has them, the surest first.</summary>
internal static class FieldNames
{
    /// <summary>Two columns of one rank are equally likely to hold the titles.</summary>
    public static readonly string[][] TitleRanks =
    [
        Split("title titles task tasks taskname tasktitle todo todos todoitem subject betreff titel aufgabe objet titre tache asunto titulo tarea tarefa assunto oggetto titolo onderwerp taak"),
        Split("summary action actionitem activity chore assignment cardname issue"),
        Split("name item itemname nom nombre nome naam"),
        Split("taskdescription content text what description"),
    ];

    public static readonly Dictionary<Field, string[]> Others = new()
    {
        [Field.List] = Split("list listname tasklist project projectname projects liste projekt projet lista proyecto"),
        [Field.Due] = Split("due duedate dueon dueat dueby datedue deadline targetdate falligam fallig falligkeitsdatum echeance datedecheance fechadevencimiento vencimiento scadenza datadevencimento prazo vervaldatum einddatum enddate date when datum fecha"),
        [Field.DueTime] = Split("duetime"),
        [Field.Zone] = Split("timezone zone"),
        [Field.Done] = Split("done completed complete isdone iscompleted iscomplete finished checked erledigt fait termine hecho completado"),
        [Field.Status] = Split("status state taskstatus etat statut estado stato"),
        [Field.Percent] = Split("%complete %completed %done percentcomplete percentdone complete% progress progress% %erledigt %acheve %completado"),
        [Field.CompletedAt] = Split("completedat datecompleted completeddate completedon completiondate completedtime donedate erledigtam"),
        [Field.CreatedAt] = Split("createdat created createddate createdon datecreated creationdate createdtime added"),
        [Field.Priority] = Split("priority prio importance prioritat priorite prioridad priorita prioridade prioriteit"),
        [Field.Tags] = Split("tags tag labels label categories category context contexts kategorien categorias categorie categorieen etiquetas"),
        [Field.Notes] = Split("notes note description details comments comment content body remarks notizen notiz beschreibung notas notities"),
        [Field.Repeat] = Split("repeat repeats recurrence recurring rrule frequency"),
        [Field.Id] = Split("id taskid todoid"),
        [Field.Parent] = Split("parentid parenttaskid parent parenttask"),
        [Field.Indent] = Split("indent outlinelevel"),
    };

    public static readonly HashSet<string> AllOthers = [.. Others.Values.SelectMany(names => names)];

    public static string[] Split(string words) => words.Split(' ');
}
