namespace Todo.Tests.Web.Api;

/// <summary>Gives each test a server of its own.</summary>
public abstract class ApiTest(params string[] settings) : IAsyncLifetime
{
    internal TodoApplication App { get; private set; } = null!;

    protected HttpClient Client => App.Client;

    public async Task InitializeAsync() => App = await TodoApplication.StartAsync(settings);

    public async Task DisposeAsync()
    {
        var errors = App.Log.Errors.ToList();
        await App.DisposeAsync();
        Assert.Empty(errors);
    }
}

/// <summary>One server for all of a class's tests, where they do not get in each other's way.</summary>
public sealed class SharedServer : IAsyncLifetime
{
    internal TodoApplication App { get; private set; } = null!;

    public async Task InitializeAsync() => App = await TodoApplication.StartAsync();

    public async Task DisposeAsync() => await App.DisposeAsync();
}
