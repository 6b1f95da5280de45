using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Todo.Data.Sqlite.Migrations
{
    /// <inheritdoc />
    internal partial class Timelines : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "LastChange",
                table: "Lists",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<long>(
                name: "Timeline",
                table: "Head",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.CreateTable(
                name: "Timelines",
                columns: table => new
                {
                    FirstVersion = table.Column<long>(type: "INTEGER", nullable: false),
                    Timeline = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Timelines", x => x.FirstVersion);
                });

            migrationBuilder.UpdateData(
                table: "Head",
                keyColumn: "Id",
                keyValue: 1,
                column: "Timeline",
                value: 0L);

            migrationBuilder.CreateIndex(
                name: "IX_Lists_LastChange",
                table: "Lists",
                column: "LastChange");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Timelines");

            migrationBuilder.DropIndex(
                name: "IX_Lists_LastChange",
                table: "Lists");

            migrationBuilder.DropColumn(
                name: "LastChange",
                table: "Lists");

            migrationBuilder.DropColumn(
                name: "Timeline",
                table: "Head");
        }
    }
}
