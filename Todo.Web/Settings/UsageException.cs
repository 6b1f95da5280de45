namespace Todo.Web.Settings;

/// <summary>The program cannot do what it was asked. It prints the message alone, and exits with 1.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause);
