using System.CommandLine;

namespace Todo.Web.Cli;

/// <summary>A subcommand of <c>todo</c>. Every class in this assembly that implements it is found by itself.</summary>
internal interface ICliCommand
{
    /// <summary>Its action reaches the data through <see cref="CliHost.RunAsync"/>.</summary>
    Command Create(CliHost host);
}
