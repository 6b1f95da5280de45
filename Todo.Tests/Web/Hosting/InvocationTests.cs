using Todo.Web.Settings;

namespace Todo.Tests.Web.Hosting;

public sealed class InvocationTests
{
    private const string Advice = "Run `todo user add NAME` first.";

    [Fact]
    public void After_dotnet_run_the_advice_is_a_dotnet_run_on_the_same_data()
    {
        var built = Path.Combine(Repository.Root, "Todo.Web", "bin", "Debug", "net10.0", "Todo.Web");

        var started = Invocation.Of(built, [$"{built}.dll", "--todo:datadirectory=mine"], Repository.Root);

        Assert.Equal(
            "Run `dotnet run --project Todo.Web -- user add NAME --Todo:DataDirectory mine` first.",
            started.Rewrite(Advice));
    }

    [Theory]
    [InlineData("/tools/todo", "todo user add NAME")]
    [InlineData("/bin/dotnet", "dotnet Todo.Web.dll user add NAME")]
    [InlineData("/app/Todo.Web", "/app/Todo.Web user add NAME")]
    public void Any_other_way_to_start_is_repeated_too(string process, string command) =>
        Assert.Equal($"Run `{command}` first.", Invocation.Of(process, ["/app/Todo.Web.dll"], "/app").Rewrite(Advice));

    [Fact]
    public void A_folder_stays_one_word_and_a_connection_string_is_never_repeated()
    {
        string[] args = ["/app/a.dll", "--Todo:DataDirectory", "my $data", "--ConnectionStrings:Postgres=Password=x"];

        Assert.Matches("""^ --Todo:DataDirectory ['"]my \$data['"]$""", Invocation.Of("todo", args, "/").Settings);
    }
}
