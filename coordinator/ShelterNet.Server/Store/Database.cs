using Microsoft.Data.Sqlite;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>One connection to the store, for one thread at a time. Values go in by name, never as SQL text.</summary>
internal sealed class Database : IDisposable
{
    private readonly Dictionary<string, Statement> _prepared = [];
    private readonly Dictionary<string, Statement> _upserts = [];

    public Database(string path, SqliteOpenMode mode)
    {
        Path = path;
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false };
        settings.DefaultTimeout = 10;
        Connection = new SqliteConnection(settings.ToString());
        Guard(() =>
        {
            Connection.Open();

            // Left to itself, the library waits for another process's write in steps of 150 ms.
            return SQLitePCL.raw.sqlite3_busy_timeout(Connection.Handle, 1000);
        });
    }

    public string Path { get; }

    public SqliteConnection Connection { get; }

    /// <param name="values">Each stands in <paramref name="sql"/> as @name.</param>
    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, params ReadOnlySpan<(string Name, object? Value)> values) =>
        Guard(Prepared(sql, values).Bind(values).ExecuteNonQuery);

    /// <summary>Writes one row whole. Each table is written from one place, always with the same columns.</summary>
    /// <param name="keys">How many of the columns, from the first, make up the primary key.</param>
    public void Upsert(string table, int keys, params ReadOnlySpan<(string Name, object? Value)> columns)
    {
        if (!_upserts.TryGetValue(table, out Statement? statement))
        {
            string[] names = [.. columns.ToArray().Select(column => column.Name)];
            statement = Prepared(
                $"INSERT INTO {table} ({string.Join(", ", names)}) VALUES (@{string.Join(", @", names)}) "
                + $"ON CONFLICT ({string.Join(", ", names[..keys])}) "
                + $"DO UPDATE SET {string.Join(", ", names[keys..].Select(name => $"{name} = excluded.{name}"))}",
                columns);
            _upserts[table] = statement;
        }

        Guard(statement.Bind(columns).ExecuteNonQuery);
    }

    public List<T> Query<T>(string sql, Func<Row, T> read, params ReadOnlySpan<(string Name, object? Value)> values)
    {
        SqliteCommand command = Prepared(sql, values).Bind(values);
        return Guard(() =>
        {
            List<T> rows = [];
            using SqliteDataReader reader = command.ExecuteReader();
            var row = new Row(reader);
            while (reader.Read())
            {
                rows.Add(read(row));
            }

            return rows;
        });
    }

    /// <summary>The one value that a query gives.</summary>
    public long Number(string sql, params ReadOnlySpan<(string Name, object? Value)> values) =>
        Guard(Prepared(sql, values).Bind(values).ExecuteScalar) as long?
        ?? throw new InvalidOperationException($"No whole number came of: {sql}");

    public string? ReadDocument(string name) =>
        Query("SELECT text FROM documents WHERE name = @name", row => row.Text("text"), ("name", name))
            .FirstOrDefault();

    /// <param name="text">Null to remove it.</param>
    public void WriteDocument(string name, string? text)
    {
        if (text is null)
        {
            Execute("DELETE FROM documents WHERE name = @name", ("name", name));
        }
        else
        {
            Upsert("documents", keys: 1, ("name", name), ("text", text));
        }
    }

    /// <summary>All of <paramref name="work"/> is on disk when this returns, or none of it is when it throws.</summary>
    public T InTransaction<T>(Func<T> work) => Between("BEGIN IMMEDIATE", work);

    /// <summary>Reads one consistent moment, and holds up no writer.</summary>
    public T InSnapshot<T>(Func<T> read) => Between("BEGIN", read);

    public void CopyTo(Database other) => Guard(() =>
    {
        Connection.BackupDatabase(other.Connection);
        return true;
    });

    public void Dispose()
    {
        foreach (Statement statement in _prepared.Values)
        {
            statement.Command.Dispose();
        }

        Connection.Dispose();
    }

    private T Between<T>(string begin, Func<T> work)
    {
        Execute(begin);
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

    private Statement Prepared(string sql, ReadOnlySpan<(string Name, object? Value)> values)
    {
        if (!_prepared.TryGetValue(sql, out Statement? statement))
        {
            statement = new Statement(Connection.CreateCommand(), [.. values.ToArray().Select(value => value.Name)]);
            statement.Command.CommandText = sql;
            foreach (string name in statement.Names)
            {
                statement.Command.Parameters.Add(new SqliteParameter { ParameterName = $"@{name}" });
            }

            _prepared[sql] = statement;
        }

        return statement;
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

    private sealed record Statement(SqliteCommand Command, string[] Names)
    {
        public SqliteCommand Bind(ReadOnlySpan<(string Name, object? Value)> values)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, Names.Length);
            for (int i = 0; i < values.Length; i++)
            {
                ArgumentOutOfRangeException.ThrowIfNotEqual(values[i].Name, Names[i]);
                Command.Parameters[i].Value = values[i].Value switch
                {
                    null => DBNull.Value,
                    DateTimeOffset time => time.ToUnixTimeMilliseconds(),
                    ShelterNumber number => number.Value,
                    var plain => plain,
                };
            }

            return Command;
        }
    }
}
