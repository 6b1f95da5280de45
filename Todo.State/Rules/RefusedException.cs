namespace Todo.State.Rules;

/// <summary>Ends a decision from anywhere in the rules. The sender gets the refusal as an outcome.</summary>
internal sealed class RefusedException(Refusal refusal) : Exception(refusal.Message)
{
    public Refusal Refusal => refusal;

    public static RefusedException Invalid(string message, string? field = null) =>
        new(new(RefusalKind.Invalid, message, field));
}
