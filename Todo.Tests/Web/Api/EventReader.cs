using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Todo.Tests.Web.Api;

/// <summary>Reads the event stream with .NET's own parser.</summary>
internal sealed class EventReader(HttpResponseMessage response, IAsyncEnumerator<SseItem<string>> events)
    : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public string? LastId { get; private set; }

    /// <summary>Opens a stream. A stream that does not resume has had its <c>ready</c> event read.</summary>
    public static async Task<EventReader> OpenAsync(HttpClient client, string? resumeFrom = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/events");
        if (resumeFrom is not null)
            request.Headers.Add("Last-Event-ID", resumeFrom);
        var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead).WaitAsync(Patience);
        var parser = SseParser.Create(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync());
        var reader = new EventReader(response, parser.EnumerateAsync().GetAsyncEnumerator());
        if (resumeFrom is null)
            await reader.NextAsync("ready");
        return reader;
    }

    public async Task<JsonNode> NextAsync(string type = "change")
    {
        Assert.True(await events.MoveNextAsync().AsTask().WaitAsync(Patience), "The stream ended.");
        Assert.Equal(type, events.Current.EventType);
        LastId = events.Current.EventId;
        return JsonNode.Parse(events.Current.Data)!;
    }

    public async Task AssertEndsAsync() =>
        Assert.False(await events.MoveNextAsync().AsTask().WaitAsync(Patience), "The stream went on.");

    public void Dispose() => response.Dispose();
}
