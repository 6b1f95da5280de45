using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace Todo.Data.Sqlite;

/// <summary>Makes files and folders that only their owner can read. Existing ones keep their permissions.</summary>
internal static class OwnerOnly
{
    public const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreateDirectory(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);
        }
        else if (!Directory.Exists(path))
        {
            const InheritanceFlags AllInside = InheritanceFlags.ContainerInherit | InheritanceFlags.ObjectInherit;
            new DirectoryInfo(path).Create(ForOwner(new DirectorySecurity(), AllInside));
        }
    }

    /// <summary>An empty file. On Unix, SQLite gives a database's side files the permissions of the database.</summary>
    public static void CreateFile(string path)
    {
        const FileMode New = FileMode.CreateNew;
        if (OperatingSystem.IsWindows())
        {
            var security = ForOwner(new FileSecurity(), InheritanceFlags.None);
            new FileInfo(path).Create(New, FileSystemRights.Write, FileShare.None, 1, default, security).Dispose();
        }
        else
        {
            var options = new FileStreamOptions { Mode = New, Access = FileAccess.Write, UnixCreateMode = ReadWrite };
            File.Open(path, options).Dispose();
        }
    }

    /// <summary>An access list with this user alone, which inherits nothing from the folder above.</summary>
    [SupportedOSPlatform("windows")]
    private static T ForOwner<T>(T security, InheritanceFlags inheritance)
        where T : FileSystemSecurity
    {
        using var identity = WindowsIdentity.GetCurrent();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(
            new(identity.User!, FileSystemRights.FullControl, inheritance, default, AccessControlType.Allow));
        return security;
    }
}
