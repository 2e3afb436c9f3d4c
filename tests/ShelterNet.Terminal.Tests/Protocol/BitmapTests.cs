using System.Text;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Tests.Protocol;

public class BitmapTests
{
    [Fact]
    public void Every_part_of_a_bitmap_of_every_width_decodes_as_dotnet_encoded_it()
    {
        var random = new Random(1);
        for (var width = 0; width <= ArtPiece.MostColumns; width++)
        {
            var bytes = new byte[2 * width];
            random.NextBytes(bytes);
            var columns = bytes.Chunk(2).Select(pair => (ushort)(pair[0] + (256 * pair[1]))).ToArray();
            var message = Message(Convert.ToBase64String(bytes));
            var art = Art.Parse(message);

            Assert.All([0, width / 3, width / 2], left =>
                Assert.Equal(columns.Skip(left).Take(40), art[0].Slice(left, 40)));
            Assert.Equal(message, art.Encode());
            Assert.Equal(columns, art.Find(5));
            Assert.Equal(message, art.Encode());
        }
    }

    [Theory]
    [InlineData("AAAA?AAA")]
    [InlineData("AA==AAAA")]
    [InlineData("AA?=")]
    public void A_damaged_bitmap_refuses_a_message_and_is_drawn_blank_where_it_was_left_unread(string base64)
    {
        Assert.Contains("not Base64", Assert.Throws<MessageException>(() => Art.Parse(Message(base64))).Message);
        Assert.Equal([0], Art.Parse(Message(base64), checkBitmaps: false)[0].Columns.Distinct());
    }

    [Fact]
    public void A_firmware_whose_CRC_is_another_kind_is_not_used()
    {
        Assert.False(Crc32.TryUse((_, _, _) => 0xFC891918));
        Assert.Equal(0xCBF43926, Crc32.Of("123456789"u8.ToArray(), 0));
    }

    private static byte[] Message(string base64) =>
        Encoding.ASCII.GetBytes($"shelternet 1 art\nstyle 1\n{$"piece 5 {base64}".TrimEnd()}\nend\n");
}
