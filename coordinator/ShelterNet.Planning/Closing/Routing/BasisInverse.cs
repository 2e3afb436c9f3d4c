using System.Numerics;
using System.Runtime.InteropServices;

namespace ShelterNet.Planning.Closing.Routing;

/// <summary>A dense square matrix that grows and shrinks with the number of full shelters.</summary>
internal sealed class BasisInverse
{
    /// <summary>Entries are ratios of small whole numbers, so anything nearer to zero is rounding error.</summary>
    public const double Zero = 1e-9;

    private double[] _cells = [];
    private int _stride;

    public int Size { get; private set; }

    public Span<double> this[int row] => _cells.AsSpan(row * _stride, Size);

    public double this[int row, int column] => _cells[(row * _stride) + column];

    public void CopyFrom(BasisInverse other)
    {
        if (_stride != other._stride)
        {
            (_cells, _stride) = (new double[other._cells.Length], other._stride);
        }

        Size = other.Size;
        other._cells.AsSpan(0, Size * _stride).CopyTo(_cells);
    }

    /// <summary>Adds a row and a column of the identity matrix.</summary>
    public void Grow()
    {
        if (Size == _stride)
        {
            int stride = Size + 24 + (Size / 32 * 8);
            double[] cells = new double[stride * stride];
            for (int row = 0; row < Size; row++)
            {
                this[row].CopyTo(cells.AsSpan(row * stride));
            }

            (_cells, _stride) = (cells, stride);
        }

        int last = Size++;
        for (int row = 0; row < last; row++)
        {
            this[row][last] = 0;
        }

        this[last].Clear();
        this[last][last] = 1;
    }

    /// <summary>Removes a row and a column, putting the last ones in their place.</summary>
    public void Remove(int row, int column)
    {
        int last = Size - 1;
        this[last].CopyTo(this[row]);
        for (int other = 0; other < last; other++)
        {
            this[other][column] = this[other, last];
        }

        Size = last;
    }

    /// <summary>Adds a multiple of one row to another.</summary>
    public void Add(int source, double factor, int target)
    {
        Span<double> from = this[source], to = this[target];
        Span<Vector<double>> fromVectors = MemoryMarshal.Cast<double, Vector<double>>(from), toVectors = MemoryMarshal.Cast<double, Vector<double>>(to);
        for (int i = 0; i < toVectors.Length; i++)
        {
            toVectors[i] += fromVectors[i] * factor;
        }

        for (int i = toVectors.Length * Vector<double>.Count; i < to.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    public void Scale(int row, double factor)
    {
        foreach (ref double cell in this[row])
        {
            cell = Math.Abs(cell) < Zero ? 0 : cell * factor;
        }
    }
}
