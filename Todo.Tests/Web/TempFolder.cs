namespace Todo.Tests.Web;

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("todo-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
