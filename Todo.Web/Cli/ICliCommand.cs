using System.CommandLine;

namespace Todo.Web.Cli;

/// <summary>A subcommand of <c>todo</c>. <see cref="CommandLine"/> finds every such class in this assembly.</summary>
internal interface ICliCommand
{
    /// <summary>The command's action reaches the data through <see cref="CliHost.RunAsync"/>.</summary>
    Command Create(CliHost host);
}
