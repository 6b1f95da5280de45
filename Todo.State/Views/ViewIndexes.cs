namespace Todo.State.Views;

internal sealed class ViewIndexes;
