namespace Todo.Web.Shared;

/// <summary>
/// A tab's service whose <c>[JSInvokable]</c> methods the page's scripts call. They are for what only the browser
/// knows: the URL, the viewport, the clock, and the changes in its outbox.
/// </summary>
internal interface IScriptApi;
