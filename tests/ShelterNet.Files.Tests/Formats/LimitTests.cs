using System.Buffers.Binary;
using System.IO.Compression;
using OsmSharp.IO.PBF;
using ProtoBuf;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Streets;

namespace ShelterNet.Files.Tests.Formats;

public class LimitTests
{
    [Fact]
    public void A_missing_file_a_folder_and_a_huge_file_are_refused()
    {
        using var folder = new ScratchFolder();
        using (var huge = File.Create(folder.PathOf("huge.csv")))
        {
            huge.SetLength(Limits.FileBytes + 1L);
        }

        Assert.Contains("no such file", Saved.Refusal(() => InputFile.FromPath(folder.PathOf("none.csv"))));
        Assert.Contains("folder", Saved.Refusal(() => InputFile.FromPath(folder.Root)));
        Assert.Contains("200 MB", Saved.Refusal(() => InputFile.FromPath(folder.PathOf("huge.csv"))));
    }

    [Theory]
    [InlineData("name,capacity", "\n", Limits.Rows, "rows")]
    [InlineData("name,capacity", ",", Limits.Columns, "columns")]
    [InlineData("name,capacity\na,", "x", Limits.CellCharacters, "characters")]
    [InlineData("{\"features\":", "[", Limits.NestingDepth, "nesting")]
    public void A_table_past_a_limit_is_refused(string start, string repeated, int limit, string cause) =>
        Assert.Matches($"limit of .*{cause}", Saved.Refusal(() => Saved.List(start + string.Concat(Enumerable.Repeat(repeated, 3 * limit)))));

    [Theory]
    [InlineData(Limits.UnpackedBytes, "MB when unpacked")]
    [InlineData(Limits.AlwaysUnpackedBytes, "times its size")]
    public void A_workbook_that_would_unpack_hugely_is_refused(int bytes, string cause)
    {
        var workbook = Saved.Workbook(("一覧", "name,capacity\na,1"));
        var unpackedSize = workbook.Bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24;
        BinaryPrimitives.WriteInt32LittleEndian(workbook.Bytes.AsSpan(unpackedSize), bytes);

        Assert.Contains(cause, Saved.Refusal(() => ShelterListReader.Read(workbook)));
    }

    [Fact]
    public void A_workbook_is_not_unpacked_past_the_size_that_it_declares()
    {
        var workbook = Saved.Workbook(("一覧", "name,capacity\na,1"));
        BinaryPrimitives.WriteInt32LittleEndian(workbook.Bytes.AsSpan(workbook.Bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 200);

        Assert.Contains("damaged", Saved.Refusal(() => ShelterListReader.Read(workbook)));
    }

    [Fact]
    public void A_pbf_block_that_unpacks_hugely_is_refused_whatever_size_it_claims()
    {
        using MemoryStream packed = new(), blob = new(), file = new();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(new byte[33 << 20]);
        }

        Serializer.Serialize(blob, new Blob { raw_size = 10, zlib_data = packed.ToArray() });
        Serializer.SerializeWithLengthPrefix(file, new BlobHeader { type = "OSMHeader", datasize = (int)blob.Length }, PrefixStyle.Fixed32BigEndian);
        blob.WriteTo(file);

        Assert.Contains("in a block when unpacked", Saved.Refusal(() => StreetsReader.Read(Saved.Bytes(file.ToArray()))));
    }
}
