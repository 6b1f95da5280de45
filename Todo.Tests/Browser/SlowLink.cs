using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace Todo.Tests.Browser;

/// <summary>
/// A loopback relay between the browser and the test's own server, which can delay the traffic, cut it or fall silent.
/// </summary>
internal sealed class SlowLink : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Uri _server;
    private volatile CancellationTokenSource _connections = new();
    private volatile bool _cut;
    private volatile int _generation;

    public SlowLink(Uri server)
    {
        _server = server;
        _listener.Start();
        Url = new UriBuilder(server) { Port = ((IPEndPoint)_listener.LocalEndpoint).Port }.Uri;
        _ = Task.Run(AcceptAsync);
    }

    public Uri Url { get; }

    public TimeSpan RoundTrip { get; set; }

    /// <summary>Limits what the browser sends. Null is no limit.</summary>
    public int? UploadBytesPerSecond { get; set; }

    /// <summary>While set, what the server sends is lost, though the server still hears the browser.</summary>
    public bool LosesAnswers { get; set; }

    /// <summary>Closes every connection, and takes no new ones.</summary>
    public void Cut()
    {
        _cut = true;
        Interlocked.Exchange(ref _connections, new()).Cancel();
    }

    public void Mend() => (_cut, LosesAnswers) = (false, false);

    /// <summary>The open connections carry nothing more, and neither end is told, as after a phone's sleep.</summary>
    public void Stall() => _generation++;

    public void Dispose()
    {
        Cut();
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
    }

    private async Task RelayAsync(TcpClient accepted)
    {
        using var browser = accepted;
        using var server = new TcpClient { NoDelay = true };
        var cancel = _connections.Token;
        if (_cut)
            return;
        browser.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, _server.Port, cancel);
        await Task.WhenAny(
            PumpAsync(browser, server, isUpload: true, cancel), PumpAsync(server, browser, isUpload: false, cancel));
    }

    private async Task PumpAsync(TcpClient from, TcpClient to, bool isUpload, CancellationToken cancel)
    {
        var generation = _generation;
        var inFlight = Channel.CreateUnbounded<(byte[] Bytes, Task Arrival)>();
        _ = ReadAsync();
        await foreach (var (bytes, arrival) in inFlight.Reader.ReadAllAsync(cancel))
        {
            await arrival;
            if (isUpload && UploadBytesPerSecond is { } speed)
                await Task.Delay(TimeSpan.FromSeconds((double)bytes.Length / speed), cancel);
            if (generation == _generation && (isUpload || !LosesAnswers))
                await to.GetStream().WriteAsync(bytes, cancel);
        }

        async Task ReadAsync()
        {
            try
            {
                var buffer = new byte[65536];
                while (await from.GetStream().ReadAsync(buffer, cancel) is > 0 and var length)
                    inFlight.Writer.TryWrite((buffer[..length], Task.Delay(RoundTrip / 2, cancel)));
            }
            finally
            {
                inFlight.Writer.Complete();
            }
        }
    }
}
