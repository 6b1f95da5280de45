using System.Text;
using Todo.Web.Settings;

namespace Todo.Web.Accounts.Cli;

/// <summary>A password is never an argument, which the shell's history and other users could see.</summary>
internal static class PasswordPrompt
{
    /// <summary>Takes the first line of piped input. On a terminal, asks twice and shows nothing typed.</summary>
    public static string Read()
    {
        if (Console.IsInputRedirected)
        {
            using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
            return input.ReadLine() ?? throw new UsageException("There is no password on standard input.");
        }

        var password = Ask("Password: ");
        AccountRules.CheckPassword(password);
        AccountRules.CheckRepeated(password, Ask("Password again: "));
        return password;
    }

    private static string Ask(string prompt)
    {
        Console.Error.Write(prompt);
        var typed = new StringBuilder();
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            if (key.Key == ConsoleKey.Backspace)
                typed.Length = Math.Max(0, typed.Length - 1);
            else if (!char.IsControl(key.KeyChar))
                typed.Append(key.KeyChar);
        }

        Console.Error.WriteLine();
        return typed.ToString();
    }
}
