using Todo.Data.Sqlite;

namespace Todo.Tests.Data.Releases;

/// <summary>The files that each release made, which every later version must open.</summary>
internal static class ReleaseFixtures
{
    public static string PathOf(string release, string file) =>
        Path.Combine(AppContext.BaseDirectory, "Data", "Releases", "Fixtures", release, file);

    /// <summary>Puts a writable copy of a release's database into a data folder, and gives its path.</summary>
    public static string CopyDatabase(string release, string dataDirectory)
    {
        var path = SqliteDatabase.PathIn(dataDirectory);
        File.WriteAllBytes(path, File.ReadAllBytes(PathOf(release, SqliteDatabase.FileName)));
        return path;
    }
}
