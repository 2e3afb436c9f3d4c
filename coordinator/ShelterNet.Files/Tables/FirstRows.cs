using ShelterNet.Files.Notices;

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
            throw row.Error(Refusal.Repeated, CellText.Quote(row.Text(column)), _rows[key]);
        }
    }
}
