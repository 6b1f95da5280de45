using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Todo.State.Hub;
using Todo.Web.Hosting;
using Todo.Web.Settings;

namespace Todo.Tests.Web;

/// <summary>The real host, on Kestrel at a free loopback port, with a data folder of its own.</summary>
internal sealed class TodoApplication : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string[] _settings;
    private readonly TimeProvider? _clock;
    private WebApplication? _app;
    private int _port;

    private TodoApplication(TimeProvider? clock, string[] settings) => (_clock, _settings) = (clock, settings);

    /// <summary>The app's root, with its path base and a slash at the end.</summary>
    public Uri Url { get; private set; } = null!;

    /// <summary>Takes paths without a slash in front, such as <c>api/todos</c>.</summary>
    public HttpClient Client { get; private set; } = null!;

    public IServiceProvider Services => _app!.Services;

    public TodoHub Hub => Services.GetRequiredService<TodoHub>();

    public string DataDirectory { get; private set; } = null!;

    public LogRecorder Log { get; } = new();

    /// <summary>Settings are written as <c>Todo:PathBase=/todo</c>.</summary>
    public static Task<TodoApplication> StartAsync(params string[] settings) => StartAsync(null, settings);

    public static async Task<TodoApplication> StartAsync(TimeProvider? clock, params string[] settings)
    {
        var application = new TodoApplication(clock, settings);
        try
        {
            await application.ResumeAsync();
            application.Client = application.NewClient();
            return application;
        }
        catch
        {
            await application.DisposeAsync();
            throw;
        }
    }

    /// <summary>A client with cookies of its own, which shows redirects rather than following them.</summary>
    public HttpClient NewClient() =>
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = Url };

    public async Task RestartAsync()
    {
        await StopAsync();
        await ResumeAsync();
    }

    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _app, null) is not { } app)
            return;
        await app.StopAsync();
        await app.DisposeAsync();
    }

    /// <summary>Starts again after <see cref="StopAsync"/>, on the same port and data.</summary>
    public async Task ResumeAsync()
    {
        var builder = HostSetup.CreateBuilder(
        [
            $"urls=http://127.0.0.1:{_port}",
            $"Todo:DataDirectory={_folder.Path}",
            "ConnectionStrings:Postgres=",
            "environment=Production",
            .. _settings,
        ]);
        builder.Logging.ClearProviders().AddProvider(Log);
        if (_clock is not null)
            builder.Services.AddSingleton(_clock);

        _app = Todo.Web.Program.Build(builder);
        await _app.StartServingAsync();
        var settings = Services.GetRequiredService<TodoSettings>();
        _port = new Uri(_app.Urls.First()).Port;
        (Url, DataDirectory) = (new($"http://127.0.0.1:{_port}{settings.PathBase}/"), settings.DataDirectory);
    }

    public async ValueTask DisposeAsync()
    {
        Client?.Dispose();
        await StopAsync();
        _folder.Dispose();
    }
}
