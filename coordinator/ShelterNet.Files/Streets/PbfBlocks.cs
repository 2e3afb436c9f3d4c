using System.Buffers.Binary;
using System.IO.Compression;
using OsmSharp.IO.PBF;
using ProtoBuf;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Streets;

/// <summary>Measures a .pbf before it is parsed, as the parser unpacks whatever it is given.</summary>
internal static class PbfBlocks
{
    /// <summary>The format's own limit.</summary>
    private const int BlockBytes = 32 << 20;

    public static bool Is(InputFile file) => file.Bytes is [0, 0, ..] && file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 64)).IndexOf("OSMHeader"u8) >= 0;

    /// <summary>A block's stated size may lie, so each is unpacked and counted.</summary>
    public static IEnumerable<byte[]> Unpack(InputFile file)
    {
        byte[] chunk = new byte[1 << 16];
        long unpacked = 0;
        for (ReadOnlyMemory<byte> rest = file.Bytes; !rest.IsEmpty;)
        {
            int headerBytes = BinaryPrimitives.ReadInt32BigEndian(rest.Span);
            BlobHeader header = Serializer.Deserialize<BlobHeader>(rest.Slice(sizeof(int), headerBytes));
            rest = rest[(sizeof(int) + headerBytes)..];
            Blob blob = Serializer.Deserialize<Blob>(rest[..header.datasize]);
            rest = rest[header.datasize..];
            using Stream block = blob.zlib_data is { } packed
                ? new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress)
                : new MemoryStream(blob.raw ?? throw file.Error(Refusal.NotZlib));
            using var bytes = new MemoryStream();
            for (long blockStart = unpacked; block.Read(chunk) is > 0 and int count;)
            {
                Limits.CheckUnpacked(file.Name, unpacked += count);
                Limits.Check(file.Name, unpacked - blockStart, BlockBytes, Measure.BlockBytes);
                bytes.Write(chunk, 0, count);
            }

            yield return bytes.ToArray();
        }
    }
}
