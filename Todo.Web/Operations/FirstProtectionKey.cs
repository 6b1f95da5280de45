using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;

namespace Todo.Web.Operations;

/// <summary>
/// Makes the first key that protects forms. Servers that start together on a new database would each make a key, and
/// for a day one might not know the other's. So the servers take turns here, before data protection's service starts.
/// </summary>
internal sealed class FirstProtectionKey(TodoDatabase database, IDataProtectionProvider protection) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) => database.RunAsync(async () =>
    {
        await using var db = database.CreateDbContext();
        if (await db.DataProtectionKeys.AnyAsync(cancellationToken))
            return [];

        // This lock mode blocks only those who ask for the same lock, so data protection can still read and write the
        // key on its own connection.
        await using var turn = await db.Database.BeginTransactionAsync(cancellationToken);
        await db.Database.ExecuteSqlRawAsync(
            """LOCK TABLE "DataProtectionKeys" IN SHARE UPDATE EXCLUSIVE MODE""", cancellationToken);
        return protection.CreateProtector(nameof(FirstProtectionKey)).Protect([]);
    });

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
