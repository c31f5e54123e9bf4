import { expect } from "chai";
import fc from "fast-check";
import { readIdList } from "../../src/eligibility";
import { UserError } from "../../src/errors";
import { scratchFolder } from "../files/scratch";

const LARGEST = 2n ** 256n - 1n;
const OWNER = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

describe("id lists", () => {
  const scratch = scratchFolder();
  const read = (content) => readIdList(scratch.write("ids.csv", content));

  const sameIds = {
    "one id a line": "4\n52\n1200\n",
    "ids out of order, repeated, in hex": "0X4B0\n4\n0x34\n004\n",
    "one line of ids": "4, 52, 1200",
    "a JSON array": '[4, "52",\n "0x4b0",]',
    "JSON objects": '[{"id":1,"tokenId":4,"traits":[{"id":9}]},{"token_id":"52"},{"id":1200}]',
    "the output of eligibility:list": '{"count":3,"merkleRoot":"0x12","ids":["4","52","1200"]}',
    "a title, a header and blank rows": "Allow list 2024,\n,\nName,Token ID\nA,4\n\nB,52\nC,1200\n,\n",
    "export details above the header": "ID,77\nRows,3\n\nid,name\n4,A\n52,B\n1200,C",
    "a row number beside the id": "#;ID;TOKEN_ID;price\n1;1;4;1,5\n2;2;52;2\n3;3;1200;3",
    "a header that does not name ids": `Owner\tPunk\n${OWNER}\t#4\n${OWNER}\t#52\n${OWNER}\t#1200`,
    "two files joined": "id\n4\nid\n52\n1200",
    "comments and a code fence": "```csv\n# picked in June\n4\n52\n1200\n```",
    "numbers that a spreadsheet dressed up": `4.0\n="52"\n1.200E+03`,
    "Excel's Unicode text": Buffer.from("\uFEFFid\tname\r\n4\tÉ\r\n52\t环\r\n1200\tC\r\n", "utf16le"),
    "a Windows code page": Buffer.from("name;id\rCafé;4\rÑ;52\rß;1200", "latin1"),
  };
  for (const [form, content] of Object.entries(sameIds)) {
    it(`reads ${form}`, async () => expect((await read(content)).ids).to.deep.equal([4n, 52n, 1200n]));
  }

  it("keeps every digit of a 78-digit id, in a table and as a bare JSON number", async () => {
    for (const content of [`${LARGEST}\n${10n ** 77n}\n7`, `[${LARGEST},${10n ** 77n},7]`]) {
      expect((await read(content)).ids).to.deep.equal([7n, 10n ** 77n, LARGEST]);
    }
  });

  it("says what it passed over", async () => {
    const { notes } = await read("My punks\n4\n4\n5");
    expect(notes.join()).to.match(/line 1 \("My punks"\).*1 of its entries repeat/);
  });

  const refusals = {
    "an id in exponent form": ["id\n4\n1.23E+76", /:3 "1.23E\+76" was rounded/],
    "a short id in exponent form": ["1.2E+03\n4", /:1 .* was rounded/],
    "a rounded id with a decimal comma": ["id\n4\n1,23E+76", /:3 has "23E\+76" after its id/],
    "a rounded id written in full": [`4\n123456789012345${"0".repeat(60)}`, /:2 .* was rounded/],
    "a rounded id in JSON": ["[4,\n1.23e+76]", /:2 .* was rounded/],
    "an id that is too large": [`4\n${LARGEST + 1n}`, /:2 .* is above 2\^256 - 1/],
    "a negative first id": ["-4\n5", /:1 "-4" is not an id/],
    "a spreadsheet's error as first id": ["#REF!\n5", /:1 "#REF!" is not an id/],
    "a word among ids": ["4\n\nfive\n6", /:3 "five" is not an id/],
    "a row without its id": ["id,name\n4,A\n,B", /:3 the id is missing/],
    "quoted thousands": ['4\n"1,200"', /:2 "1,200" has a separator/],
    "bare thousands": ["4\n5\n6\n1,200", /:4 has "200" after its id/],
    "two columns of numbers": ["1,4\n2,52", /:1 has numbers in several columns/],
    "two id columns": ["id,ID\n1,4", /:1 names two id columns/],
    "a row of totals": ["name,id\nA,4\nB,5\nTotal,9", /:4 is a row of totals/],
    "a list of wallets": [`${OWNER}\n${OWNER}`, /:2 has addresses and no id/],
    "JSON that was cut short": ["[4,\n52", /:2 needs "," or "]" where the file ends/],
    "two JSON arrays": ["[4]\n[5]", /:2 needs the end of the file/],
    "an empty file": ["", /holds no ids/],
    "a header alone": ["token_id\n", /holds no ids/],
    "more than a million ids": [`[${"1,".repeat(1_000_000)}1]`, /limit of 1,000,000 ids/],
  };
  for (const [form, [content, message]] of Object.entries(refusals)) {
    it(`refuses ${form}`, () => expect(read(content)).to.be.rejectedWith(UserError, message));
  }

  it("answers any text with ids or a clean error", async () => {
    const piece = fc.constantFrom(...'[]{}:,;"\n\t #.-eEx'.split(""), "0", "12", "id", '"ids"', "\\", "\0");
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 20 }), (pieces) =>
      read(pieces.join("")).then(
        ({ ids }) => ids.length > 0,
        (error) => error instanceof UserError,
      ),
    );
    await fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
