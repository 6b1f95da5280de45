using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Todo.Tests.Web.Hosting;

/// <summary>nginx in front of an app, with the very block that the manual gives.</summary>
internal sealed class Nginx : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Process _process;

    private Nginx(TodoApplication app)
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Url = new($"http://{free.LocalEndpoint}{app.Url.AbsolutePath}");
        }

        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "reverse-proxy.md"));
        var location = manual.Split("```nginx")[1].Split("```")[0]
            .Replace("127.0.0.1:5080", app.Url.Authority, StringComparison.Ordinal);
        string[] kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var temporary = string.Concat(kinds.Select(kind => $"{kind}_temp_path {kind}; "));
        File.WriteAllText(Path.Combine(_folder.Path, "nginx.conf"), $$"""
            daemon off; master_process off; pid nginx.pid;
            events {}
            http { access_log off; {{temporary}} server { listen {{Url.Authority}}; {{location}} } }
            """);
        _process = Process.Start(Programs.PathOf("nginx"), ["-p", _folder.Path, "-c", "nginx.conf", "-e", "error.log"]);
    }

    public Uri Url { get; }

    public static async Task<Nginx> StartAsync(TodoApplication app)
    {
        var nginx = new Nginx(app);

        // nginx writes its process id once it listens.
        while (!File.Exists(Path.Combine(nginx._folder.Path, "nginx.pid")))
        {
            if (nginx._process.HasExited)
                Assert.Fail(await File.ReadAllTextAsync(Path.Combine(nginx._folder.Path, "error.log")));
            await Task.Delay(20);
        }

        return nginx;
    }

    public async ValueTask DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        _folder.Dispose();
    }
}
