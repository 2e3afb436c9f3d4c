using Microsoft.Data.Sqlite;

namespace ShelterNet.Server.Store;

/// <summary>The database cannot be used. The message says why, and what to do.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : IOException(message, cause)
{
    public static StoreException From(SqliteException problem, string path) => new(
        problem.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_FULL => $"The disk that holds {path} is full. Nothing already stored is lost; free some space.",
            SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => Damaged(path, problem.Message),
            SQLitePCL.raw.SQLITE_IOERR => $"{path} could not be read or written; the disk may be full or failing. ({problem.Message})",
            _ => $"{path} could not be used: {problem.Message}",
        },
        problem);

    public static string Damaged(string path, string detail) =>
        $"{path} is damaged, and has been left as it is. Bring back a backup with 'shelternet restore'. ({detail})";
}
