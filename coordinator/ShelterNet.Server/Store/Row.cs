using Microsoft.Data.Sqlite;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Store;

/// <summary>The present row of a result, by the names of its columns.</summary>
internal sealed class Row(SqliteDataReader reader)
{
    private readonly Dictionary<string, int> _ordinals = [];

    public int Int(string column) => reader.GetInt32(Ordinal(column));

    public long Long(string column) => reader.GetInt64(Ordinal(column));

    public bool Bool(string column) => reader.GetBoolean(Ordinal(column));

    public string Text(string column) => reader.GetString(Ordinal(column));

    public byte[] Bytes(string column) => reader.GetFieldValue<byte[]>(Ordinal(column));

    public DateTimeOffset Time(string column) => DateTimeOffset.FromUnixTimeMilliseconds(Long(column));

    public ShelterNumber Shelter(string column) => new(Int(column));

    public int? IntOrNull(string column) => IsNull(column) ? null : Int(column);

    public long? LongOrNull(string column) => IsNull(column) ? null : Long(column);

    public bool? BoolOrNull(string column) => IsNull(column) ? null : Bool(column);

    public double? RealOrNull(string column) => IsNull(column) ? null : reader.GetDouble(Ordinal(column));

    public string? TextOrNull(string column) => IsNull(column) ? null : Text(column);

    public byte[]? BytesOrNull(string column) => IsNull(column) ? null : Bytes(column);

    public DateTimeOffset? TimeOrNull(string column) => IsNull(column) ? null : Time(column);

    public ShelterNumber? ShelterOrNull(string column) => IsNull(column) ? null : Shelter(column);

    /// <summary>A time on the monotonic clock, stored as null where it is <see cref="Period.LongAgoMs"/>.</summary>
    public long MsOrLongAgo(string column) => LongOrNull(column) ?? Period.LongAgoMs;

    private bool IsNull(string column) => reader.IsDBNull(Ordinal(column));

    private int Ordinal(string column)
    {
        if (!_ordinals.TryGetValue(column, out int ordinal))
        {
            ordinal = reader.GetOrdinal(column);
            _ordinals[column] = ordinal;
        }

        return ordinal;
    }
}
