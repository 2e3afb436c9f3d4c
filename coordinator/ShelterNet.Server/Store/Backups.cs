using Microsoft.Data.Sqlite;
using ShelterNet.Planning;

namespace ShelterNet.Server.Store;

/// <summary>A backup is one SQLite file that holds everything: counts, history, terminals and the certificate that they trust.</summary>
internal static class Backups
{
    private static readonly string[] DatabaseEndings = ["", "-wal", "-shm", "-journal"];

    /// <summary>Copies one consistent moment, while a coordinator goes on writing.</summary>
    public static void Make(DataFolder folder, string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException($"{path} already exists, and a backup never replaces a file. Give another name.");
        }

        using Database database = folder.OpenBeside();
        CopyInto(database, path);
    }

    /// <returns>The folder that the database which was there has been moved to; null if there was none.</returns>
    public static string? Restore(string path, DataFolder folder, DateTimeOffset now)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path} does not exist.");
        }

        using Database backup = new(path, SqliteOpenMode.ReadOnly);
        if (Schema.Check(backup) == 0)
        {
            throw new InputException($"{path} is empty, and no backup.");
        }

        using IDisposable alone = folder.Lock();
        string restored = folder.PathOf("restored.db");
        File.Delete(restored);
        CopyInto(backup, restored);
        string? aside = null;
        foreach (string file in DatabaseEndings.Select(ending => folder.DatabasePath + ending).Where(File.Exists))
        {
            aside ??= Directory.CreateDirectory(folder.PathOf($"before-restore-{now:yyyyMMdd-HHmmss-fff}")).FullName;
            File.Move(file, Path.Combine(aside, Path.GetFileName(file)));
        }

        File.Move(restored, folder.DatabasePath);
        return aside;
    }

    /// <summary>Marks the copy as a backup: whenever it comes to be used, the city will have moved on.</summary>
    public static void Copy(Database source, Database copy)
    {
        source.CopyTo(copy);
        Schema.Upgrade(copy, (int)copy.Number("PRAGMA user_version"));
        copy.Execute("UPDATE city SET is_backup = 1");
    }

    // Under another name until it is whole and checked, so that a file with this name can always be restored.
    private static void CopyInto(Database source, string path)
    {
        string partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            DataFolder.CreatePrivate(partial).Dispose();
            using (var copy = new Database(partial, SqliteOpenMode.ReadWrite))
            {
                Copy(source, copy);
                copy.Execute("PRAGMA journal_mode = DELETE");
                Schema.Check(copy);
            }

            File.Move(partial, path);
        }
        catch (DirectoryNotFoundException problem)
        {
            throw new InputException($"The folder for {path} does not exist.", problem);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }
}
