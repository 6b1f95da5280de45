using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;

namespace Todo.Web.Operations;

/// <summary>
/// Servers that start together on a new database would each make a key to protect forms with, and for a day one might
/// not know the other's. So they take turns, before data protection's own hosted service starts.
/// </summary>
internal sealed class FirstProtectionKey(TodoDatabase database, IDataProtectionProvider protection) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) => database.RunAsync(async () =>
    {
        await using var db = database.CreateDbContext();
        if (await db.DataProtectionKeys.AnyAsync(cancellationToken))
            return [];

        // This mode shuts out only others who ask for it: the key is read and written on another connection.
        await using var turn = await db.Database.BeginTransactionAsync(cancellationToken);
        await db.Database.ExecuteSqlRawAsync("""LOCK TABLE "DataProtectionKeys" IN SHARE UPDATE EXCLUSIVE MODE""", cancellationToken);
        return protection.CreateProtector(nameof(FirstProtectionKey)).Protect([]);
    });

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
