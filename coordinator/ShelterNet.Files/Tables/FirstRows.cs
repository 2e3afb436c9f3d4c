namespace ShelterNet.Files.Tables;

/// <summary>Refuses a second row about the same thing, naming the first.</summary>
internal sealed class FirstRows<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, int> _rows = [];

    public void Add(TKey key, Row row, Column column)
    {
        if (!_rows.TryAdd(key, row.Number))
        {
            throw row.Error($"{CellText.Quote(row.Text(column))} is repeated: it is already in row {_rows[key]}.");
        }
    }
}
