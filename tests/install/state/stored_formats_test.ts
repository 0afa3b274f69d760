// A lock and a bundle as the first release wrote them. People keep both for years, so every release must open them:
// never regenerate this data. A new format gets data of its own beside it.

import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { readLockfile } from "../../../src/install/state/lockfile.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { LOCK, lockOf } from "../fixtures.ts";

const LOCK_1 = `{
  "format": 1,
  "tools": [
    "opencode"
  ],
  "skills": [
    "sow",
    "guide"
  ],
  "command": "./bin/troupe",
  "global": false,
  "shims": false,
  "modules": [
    {
      "code": "core",
      "version": "unversioned",
      "source": {
        "kind": "folder",
        "location": "../core",
        "hash": "829bd79eac2a4b958190c61a01b5a61edfd6db7bd7fdffe5ea23a6d2073893cd"
      },
      "skills": [
        "guide"
      ],
      "agents": {}
    },
    {
      "code": "garden",
      "version": "v1.0.0",
      "source": {
        "kind": "git",
        "location": "../garden",
        "channel": "pinned",
        "ref": "v1.0.0",
        "commit": "16623b1887023ac5241629732a850f589eb63385",
        "hash": "da71decf983dcbbe8ef50d3dd33fbce2b3f7d907c3b89d85e61f4b4f192cf177"
      },
      "skills": [
        "sow"
      ],
      "agents": {
        "sow": "cbe8336d3355f742ba2b0daf5c35e619686316bee4167b5183f59b97dbcf8517"
      }
    }
  ],
  "files": {
    ".agents/skills/guide/SKILL.md": "a8bc964ff538e3ca9488c16390bca7ca20032b76d8e59569a9e65d233fc20761",
    ".agents/skills/sow/SKILL.md": "6f1042ff4ccbd52bde4911c2d6b54d6e4ee5bd33cdac58b761374a87451c25c0",
    ".opencode/commands/guide.md": "f3b6287b779c58b52d52388b17fa09747db4859a9349c94667d9f7c3a2f4d1fe",
    ".opencode/commands/sow.md": "9330a7c86accad63e21033a32a5d6f7345cc2501c38c477d476612c19fd00855",
    "_bmad/_config/bmad-help.csv": "c1b5f6c5aed4c2367d9def8e564b81a56a2da2959a4899333113033e36b69e62",
    "_bmad/_config/files-manifest.csv": "3c929e160620b0f5f8a2e0f8b4033b57e8770ebcd0f8924a24d93f662e4254ff",
    "_bmad/_config/skill-manifest.csv": "92b17d7178ecb505c2f98626950b882e7e239aac27d1c3f4f59249059015ee35"
  }
}
`;

/** The two modules of that lock. */
const BUNDLE_1 = Buffer.from(
  `
H4sIAAAAAAAA/yopyi8tSNVNKs1LyUnVyyrOz2OgOjAwMDAwMzEB0wYGBui0kYGhIYwNETc0NDE0Z1AwYKADKC0uSSxiMKCLXYMQAAAAAP//jFLL
bhsxDLz7K4Q9B44kUq/8QdHceix6IEUyWdTeLdZxiqLIvxfrPOqkQRFdBImP4XDm98a5weZlT3fDlQsX63M/y3Gnh+HKfd0459yas56hz6LD1Xov
Olw8/97rchjnaQ0cp6eHyt/4YT4ufa177uPc8H2cZC2weSe6vOQ6N+zmTndP7bbby1dQzg23dLhdQzU2ltKUeiTklmpovudAPnCiHFRMsnBhKSZm
mpQiUJboC9QGXYanlg8vY9r4yPlsypvjKHr55fOn6+vt/jQvVe4to1mCqtCpYa09ZGieO5VO0XuIXLJUTS3lRk1zkghgPfqSwzmVxzVvf9F+d1pq
RU+KLJhzZ4WeuHHIhYmokKjPXrFobgYY1SeETMTYsFWvWeyF0eaM1z/S3dAiOr0r3n3Y+q3/mG43491/RHsDssLf0jTpieePcTq3h3PDovYO/mno
/X5cfTmEnCNwqLX4CNRTxJBjKxCpJm+pNuUMUNN7VhEqQbRbqyCdWata8gIiAMZdI4MVab504NqkJs3BkNFCi91CKR+yyhsxDUNqCBo9IzL00BSp
1hhaVLOkkjN2TkmBfc1IXEsCQK4QUtGUz3kc5p+vPMgVG3NKPgkESd58bhUll9ARWrTUCH32pp1UqjeGhlZ7xIQhsX9rlI1z3zYPmz8AAAD//xqE
ZdMoYKA5AAAAAP//gpb14HJWH7W8o1f9b2Bgil7/G5kZm43W/wx0AAAAAAD//9LV1eXKS8xNtVIARz5XSmpxclFmAagwt1JwBwkV63GBFAEAAAD/
/xrNjAzDEQAAAAD//0LJ/0iVGDX9Sij/GxqYoed/U0Pj0fzPQAcAAAAA//8CtQutFECxz1VanFoUDykLqhUKivJzC0qsFPwSc1PtdRSKk/MLUq0U
QEp0FFJS0xJLc0CS+Un5KZUKtVwAAAAA//8ajjmDYUQAAAAAAP//guV/SJOdNiUAwfxvbIqW/40NjExH8z8DHQAAAAD//4Lkf0jscyWmp+aVFFtx
KSjoKlQrQKSK88t1FCClQnBiro5CSWZJDoidXw4qCjKTQe2EYFCZgNRuCM4vL9ZTqOUCAAAA//8aETmIYUgDAAAAAP//Qsv/yH1NOtb/mO1/09H8
z0APAAAAAP//QrT/i/PLUVv/4FwMbvtzBZXmKSSUgIeKFRKTSzLLEktSQRoS9LgAAAAA//8a0qmfYcQDAAAAAP//GgWjYBQwjFgAAAAA//8DAINh
Y0wAHAAA`,
  "base64",
);

const { format: _, ...RECORDED } = JSON.parse(LOCK_1);
const SOW = "---\nname: sow\ndescription: Sows.\n---\n\nRun `troupe activate sow`.\n";

scenario("a format-1 lock opens whole", { [LOCK]: LOCK_1 }, async (box) => {
  assertEquals(readLockfile(box.root), RECORDED);
  box.write({ ".agents/skills/sow/SKILL.md": SOW.replace("troupe", "./bin/troupe") });
  const { files } = await box.json("status");
  assertEquals(files.edited, []);
  assertEquals(files.missing, Object.keys(RECORDED.files).filter((path) => path !== ".agents/skills/sow/SKILL.md"));
});

scenario("a format-1 bundle opens whole", { "old.tgz": BUNDLE_1 }, async (box) => {
  await box.ok("install --tools codex --custom-source old.tgz");
  const carried = RECORDED.modules.map((module) => ({ ...module, source: { ...module.source, bundle: "./old.tgz" } }));
  assertEquals(lockOf(box).modules, carried);
  assertEquals(box.snapshot(".agents/skills"), {
    "guide/SKILL.md": "---\nname: guide\ndescription: Guides.\n---\n",
    "sow/SKILL.md": SOW,
  });
  assertEquals((await box.json("config get")).agents.sow.name, "Sam");
});

scenario(
  "a format-1 lock keeps its choices through an update",
  { [LOCK]: LOCK_1, "old.tgz": BUNDLE_1 },
  async (box) => {
    await box.ok("update --custom-source old.tgz");
    const choices = ({ tools, skills, command, global, shims }) => ({ tools, skills, command, global, shims });
    assertEquals(choices(lockOf(box)), choices(RECORDED));
    assertEquals(box.read(".agents/skills/sow/SKILL.md"), SOW.replace("troupe", "./bin/troupe"));
  },
);
