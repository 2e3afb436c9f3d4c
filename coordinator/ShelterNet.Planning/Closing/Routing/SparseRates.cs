namespace ShelterNet.Planning.Closing.Routing;

/// <summary>A long vector of which a pivot touches only a few entries.</summary>
internal sealed class SparseRates(int length)
{
    private readonly double[] _values = new double[length];
    private readonly bool[] _listed = new bool[length];
    private readonly int[] _touched = new int[length];
    private int _count;

    public ReadOnlySpan<int> Touched => _touched.AsSpan(0, _count);

    public double this[int index] => _values[index];

    public void Add(ReadOnlySpan<int> indices, double value)
    {
        foreach (int index in indices)
        {
            _values[index] += value;
            if (!_listed[index])
            {
                (_listed[index], _touched[_count++]) = (true, index);
            }
        }
    }

    public void Clear()
    {
        foreach (int index in Touched)
        {
            (_values[index], _listed[index]) = (0, false);
        }

        _count = 0;
    }
}
