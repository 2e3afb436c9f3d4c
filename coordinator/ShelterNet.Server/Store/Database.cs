using Microsoft.Data.Sqlite;

namespace ShelterNet.Server.Store;

/// <summary>One connection to the store, for one thread at a time. Values go in as parameters ?1, ?2, … and never as SQL text.</summary>
internal sealed class Database : IDisposable
{
    private readonly Dictionary<string, SqliteCommand> _prepared = [];

    public Database(string path, SqliteOpenMode mode)
    {
        Path = path;
        Connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false, DefaultTimeout = 10 }.ToString());
        Guard(() =>
        {
            Connection.Open();
            return true;
        });
    }

    public string Path { get; }

    public SqliteConnection Connection { get; }

    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<object?> values) => Guard(Command(sql, values).ExecuteNonQuery);

    public List<T> Query<T>(string sql, Func<Row, T> read, params ReadOnlySpan<object?> values)
    {
        SqliteCommand command = Command(sql, values);
        return Guard(() =>
        {
            List<T> rows = [];
            using SqliteDataReader reader = command.ExecuteReader();
            while (reader.Read())
            {
                rows.Add(read(new Row(reader)));
            }

            return rows;
        });
    }

    public long Number(string sql, params ReadOnlySpan<object?> values) => Query(sql, row => row.Long(), values)[0];

    public string? ReadDocument(string name) => Query("SELECT text FROM documents WHERE name = ?1", row => row.Text(), name).FirstOrDefault();

    public void WriteDocument(string name, string text) => Execute("REPLACE INTO documents VALUES (?1, ?2)", name, text);

    /// <summary>All of <paramref name="work"/> is on disk when this returns, or none of it is when it throws.</summary>
    public T InTransaction<T>(Func<T> work)
    {
        Execute("BEGIN IMMEDIATE");
        try
        {
            T result = work();
            Execute("COMMIT");
            return result;
        }
        finally
        {
            // SQLite rolls back by itself after some faults, a full disk among them.
            if (SQLitePCL.raw.sqlite3_get_autocommit(Connection.Handle) == 0)
            {
                Execute("ROLLBACK");
            }
        }
    }

    public void CopyTo(Database other) => Guard(() =>
    {
        Connection.BackupDatabase(other.Connection);
        return true;
    });

    public void Dispose()
    {
        foreach (SqliteCommand command in _prepared.Values)
        {
            command.Dispose();
        }

        Connection.Dispose();
    }

    private SqliteCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        if (!_prepared.TryGetValue(sql, out SqliteCommand? command))
        {
            _prepared[sql] = command = Connection.CreateCommand();
            command.CommandText = sql;
            for (int i = 1; i <= values.Length; i++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"?{i}" });
            }
        }

        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i] is DateTimeOffset time ? time.ToUnixTimeMilliseconds() : values[i] ?? DBNull.Value;
        }

        return command;
    }

    private T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (SqliteException problem)
        {
            throw StoreException.From(problem, Path);
        }
    }
}
