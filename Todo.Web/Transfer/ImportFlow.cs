using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using Todo.Data.Formats;
using Todo.Data.Formats.Model;
using Todo.State.Commands;
using Todo.State.Reactive;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Store;
using Todo.Web.Shared;

namespace Todo.Web.Transfer;

/// <summary>
/// Takes one tab's file from upload, through any questions and the preview, to the commit. It runs on the tab's
/// context, except for the reading, which may be long. A new file or <see cref="Reset"/> abandons what is under way.
/// </summary>
internal sealed class ImportFlow(TodoStore store, Func<Action, Task> invokeAsync, IJSRuntime js) : IDisposable
{
    private readonly Observable<ImportStep?> _step = store.Graph.Observable<ImportStep?>(null, "import step");
    private CancellationTokenSource _current = new();

    /// <summary>Null until a file is chosen.</summary>
    public ImportStep? Step => _step.Value;

    public async Task UploadAsync(InputFileChangeEventArgs chosen)
    {
        Reset();
        if (chosen.FileCount != 1 || chosen.File.Size > ImportLimits.Bytes)
        {
            _step.Value = chosen.FileCount == 1
                ? new Refused(chosen.File.Name, ImportLimits.TooLarge)
                : new("", "Choose one file at a time, or a ZIP of them.");
            return;
        }

        var (file, cancellation) = (chosen.File, _current.Token);
        var bytes = new byte[file.Size];
        try
        {
            await using var stream = file.OpenReadStream(ImportLimits.Bytes, cancellation);
            for (var length = 0; length < bytes.Length;)
            {
                Show(new Working(file.Name, "Uploading", (int)(100L * length / bytes.Length)), cancellation);
                length += await stream.ReadAtLeastAsync(bytes.AsMemory(length), 1, cancellationToken: cancellation);
            }
        }
        catch (Exception error) when (error is IOException or JSException or JSDisconnectedException
            or TimeoutException or OperationCanceledException or InvalidOperationException)
        {
            Show(new Refused(file.Name, "The file could not be uploaded. Choose it again."), cancellation);
            return;
        }

        await ReadAsync(new(file.Name, bytes, new()));
    }

    public Task AnswerAsync(Upload upload, Choice choice) => _step.Value is Asking
        ? ReadAsync(upload with { Answers = choice.Apply(upload.Answers) })
        : Task.CompletedTask;

    /// <summary>Forgets the answers, so that the file asks its questions again.</summary>
    public Task AskAgainAsync(Upload upload) =>
        _step.Value is Previewing or Asking ? ReadAsync(upload with { Answers = new() }) : Task.CompletedTask;

    /// <summary>The choice counts at once, for an import that is confirmed before the preview has caught up.</summary>
    public async Task ChooseAsync(Guid listId, ListChoice choice)
    {
        if (_step.Value is not Previewing preview)
            return;

        var chosen = preview with { Import = preview.Import.Choosing(choice, listId) };
        _step.Value = chosen;
        var (workspace, options) = (store.State.Workspace, OptionsFor(chosen.Upload));
        var caughtUp = await Task.Run(() => Preview(chosen.Upload, chosen.Import, workspace, options));
        if (ReferenceEquals(_step.Value, chosen))
            _step.Value = caughtUp;
    }

    public async Task ImportAsync()
    {
        if (_step.Value is not Previewing preview)
            return;

        var cancellation = _current.Token;
        var activity = $"Saving {Wording.Count(preview.Report.Imported, "todo")}";
        Show(new Working(preview.FileName, activity, Percent: null), cancellation);

        // The file is in this circuit alone, so an import cannot wait in the outbox. Its id is for undo.
        var id = Guid.CreateVersion7();
        var origin = new ChangeOrigin(id, PageId: Guid.Empty, store.State.Workspace.Version);
        var outcome = await store.SendAsync(preview.Import.Command with { Origin = origin });
        if (outcome.HadEffect)
        {
            var count = Wording.Count(preview.Import.Report(outcome).Imported, "todo");
            store.Dispatch(new NoticeChanged(new($"Imported {count}", new Undo(id))));
            js.Tell("imported", id, store.State.Workspace.Version);
        }

        Show(
            outcome.Refusal is { } refusal ? new Refused(preview.FileName, refusal.Message) : new Finished(),
            cancellation);
    }

    public void Reset()
    {
        Dispose();
        _current = new();
        _step.Value = null;
    }

    public void Dispose()
    {
        _current.Cancel();
        _current.Dispose();
    }

    private static ImportStep Preview(Upload upload, Import import, Workspace workspace, ImportOptions options)
    {
        var outcome = import.Rehearse(workspace, options);
        return outcome.Refusal is { } refusal
            ? new Refused(upload.Name, refusal.Message)
            : Previewing.Of(upload, import, outcome, workspace);
    }

    private ImportOptions OptionsFor(Upload upload) =>
        new(upload.Name, store.Clock.Zone, store.Clock.Now) { Answers = upload.Answers };

    private async Task ReadAsync(Upload upload)
    {
        var (workspace, cancellation) = (store.State.Workspace, _current.Token);
        var options = OptionsFor(upload) with
        {
            Cancellation = cancellation,
            Progress = share => _ = invokeAsync(
                () => Show(new Working(upload.Name, "Reading", (int)(100 * share)), cancellation)),
        };
        Show(new Working(upload.Name, "Reading", 0), cancellation);
        Show(await Task.Run<ImportStep?>(() =>
        {
            try
            {
                return Preview(upload, Importer.Read(new MemoryStream(upload.Bytes), options), workspace, options);
            }
            catch (ImportException error)
            {
                return error.Question is { } question
                    ? new Asking(upload, error.Message, question)
                    : new Refused(upload.Name, error.Message);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }), cancellation);
    }

    private void Show(ImportStep? step, CancellationToken cancellation)
    {
        if (!cancellation.IsCancellationRequested)
            _step.Value = step;
    }
}
