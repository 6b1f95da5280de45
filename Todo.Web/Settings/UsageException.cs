namespace Todo.Web.Settings;

/// <summary>The program cannot do what was asked. The command line prints the message, and exits with 1.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause);
