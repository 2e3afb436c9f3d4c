using Microsoft.Data.Sqlite;

namespace ShelterNet.Server.Store;

/// <summary>A result row, read from left to right: each call takes the next column.</summary>
internal sealed class Row(SqliteDataReader reader)
{
    private int _column;

    public int Int() => reader.GetInt32(_column++);

    public long Long() => reader.GetInt64(_column++);

    public bool Bool() => reader.GetBoolean(_column++);

    public string Text() => reader.GetString(_column++);

    public byte[] Bytes() => reader.GetFieldValue<byte[]>(_column++);

    public DateTimeOffset Time() => DateTimeOffset.FromUnixTimeMilliseconds(Long());

    public int? IntOrNull() => SkipNull() ? null : Int();

    public bool? BoolOrNull() => SkipNull() ? null : Bool();

    public double? RealOrNull() => SkipNull() ? null : reader.GetDouble(_column++);

    public string? TextOrNull() => SkipNull() ? null : Text();

    public byte[]? BytesOrNull() => SkipNull() ? null : Bytes();

    public DateTimeOffset? TimeOrNull() => SkipNull() ? null : Time();

    private bool SkipNull()
    {
        bool isNull = reader.IsDBNull(_column);
        _column += isNull ? 1 : 0;
        return isNull;
    }
}
