using Microsoft.EntityFrameworkCore;

namespace Todo.Data.Storage;

/// <summary>The schema. Each engine has a subclass, which owns that engine's migrations.</summary>
internal abstract class TodoDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<TodoRow> Todos => Set<TodoRow>();

    public DbSet<ListRow> Lists => Set<ListRow>();

    public DbSet<MemberRow> Members => Set<MemberRow>();

    public DbSet<TombstoneRow> Tombstones => Set<TombstoneRow>();

    public DbSet<HeadRow> Head => Set<HeadRow>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<TodoRow>(todo =>
        {
            todo.HasIndex(row => row.ListId);
            todo.HasIndex(row => row.Version);
            todo.HasIndex(row => row.DeletedAt).HasFilter("\"DeletedAt\" IS NOT NULL");
        });
        modelBuilder.Entity<ListRow>(list =>
        {
            list.HasIndex(row => row.Version);
            list.HasMany(row => row.Members).WithOne().HasForeignKey(row => row.ListId);
        });
        modelBuilder.Entity<MemberRow>().HasKey(row => new { row.ListId, row.UserId });
        modelBuilder.Entity<TombstoneRow>().HasIndex(row => row.Version);
        modelBuilder.Entity<HeadRow>(head =>
        {
            head.Property(row => row.Id).ValueGeneratedNever();
            head.HasData(new HeadRow(1, 0));
        });
    }
}
