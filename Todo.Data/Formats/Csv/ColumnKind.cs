using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Csv;

/// <summary>What a column of a spreadsheet can mean.</summary>
internal enum ColumnKind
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

/// <summary>
/// The names that people and programs give to columns, in the form of <see cref="Normalize.Word"/>. The most certain
/// name comes first.
/// </summary>
internal static class ColumnNames
{
    /// <summary>Two columns of one rank are equally likely to hold the titles.</summary>
    public static readonly string[][] TitleRanks =
    [
        Split(
            "title titles task tasks taskname tasktitle todo todos todoitem subject betreff titel aufgabe objet titre "
            + "tache asunto titulo tarea tarefa assunto oggetto titolo onderwerp taak"),
        Split("summary action actionitem activity chore assignment cardname issue"),
        Split("name item itemname nom nombre nome naam"),
        Split("taskdescription content text what description"),
    ];

    public static readonly Dictionary<ColumnKind, string[]> Others = new()
    {
        [ColumnKind.List] =
            Split("list listname tasklist project projectname projects liste projekt projet lista proyecto"),
        [ColumnKind.Due] = Split(
            "due duedate dueon dueat dueby datedue deadline targetdate falligam fallig falligkeitsdatum echeance "
            + "datedecheance fechadevencimiento vencimiento scadenza datadevencimento prazo vervaldatum einddatum "
            + "enddate date when datum fecha"),
        [ColumnKind.DueTime] = Split("duetime"),
        [ColumnKind.Zone] = Split("timezone zone"),
        [ColumnKind.Done] = Split(
            "done completed complete isdone iscompleted iscomplete finished checked erledigt fait termine hecho "
            + "completado"),
        [ColumnKind.Status] = Split("status state taskstatus etat statut estado stato"),
        [ColumnKind.Percent] = Split(
            "%complete %completed %done percentcomplete percentdone complete% progress progress% %erledigt %acheve "
            + "%completado"),
        [ColumnKind.CompletedAt] = Split(
            "completedat datecompleted completeddate completedon completiondate completedtime donedate erledigtam"),
        [ColumnKind.CreatedAt] =
            Split("createdat created createddate createdon datecreated creationdate createdtime added"),
        [ColumnKind.Priority] =
            Split("priority prio importance prioritat priorite prioridad priorita prioridade prioriteit"),
        [ColumnKind.Tags] = Split(
            "tags tag labels label categories category context contexts kategorien categorias categorie categorieen "
            + "etiquetas"),
        [ColumnKind.Notes] = Split(
            "notes note description details comments comment content body remarks notizen notiz beschreibung notas "
            + "notities"),
        [ColumnKind.Repeat] = Split("repeat repeats recurrence recurring rrule frequency"),
        [ColumnKind.Id] = Split("id taskid todoid"),
        [ColumnKind.Parent] = Split("parentid parenttaskid parent parenttask"),
        [ColumnKind.Indent] = Split("indent outlinelevel"),
    };

    public static readonly HashSet<string> AllOthers = [.. Others.Values.SelectMany(names => names)];

    public static string[] Split(string words) => words.Split(' ');
}
