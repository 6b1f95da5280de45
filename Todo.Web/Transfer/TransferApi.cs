namespace Todo.Web.Transfer;

internal static class TransferApi
{
    public static void MapTransfer(this RouteGroupBuilder api)
    {
    }
}
