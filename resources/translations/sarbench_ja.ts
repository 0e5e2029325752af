<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja_JP" sourcelanguage="en">
  <context>
    <name>app/bench/bench_file.py</name>
    <message>
      <source>The positioner is real, but the probe or the head is the simulator's. Mount no real probe.</source>
      <translation>走査装置は実機ですが、プローブまたは頭部形状はシミュレータのものです。実物のプローブは取り付けないでください。</translation>
    </message>
  </context>
  <context>
    <name>app/bench/field_files.py</name>
    <message>
      <source>there is no band “{name}”; the plan has: {names}</source>
      <translation>帯域「{name}」はありません。試験計画にあるのは {names} です</translation>
    </message>
    <message>
      <source>there is no mode “{name}”; the band has: {names}</source>
      <translation>モード「{name}」はありません。この帯域にあるのは {names} です</translation>
    </message>
    <message>
      <source>a channel lies outside the band</source>
      <translation>帯域外のチャネルがあります</translation>
    </message>
    <message>
      <source>the field is too large for the flat phantom. It reaches ±{x:g} × ±{y:g} mm and needs {margin:g} mm round it; the phantom is {phantom_x:g} × {phantom_y:g} mm</source>
      <translation>電界分布が平面ファントムに対して大きすぎます。範囲は ±{x:g} × ±{y:g} mm で、周囲に {margin:g} mm が必要ですが、ファントムは {phantom_x:g} × {phantom_y:g} mm です</translation>
    </message>
  </context>
  <context>
    <name>app/bench/sections.py</name>
    <message>
      <source>This bench has only a flat phantom.</source>
      <translation>この測定系には平面ファントムしかありません。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/bench.py</name>
    <message>
      <source>To move with the shell unguarded, add --unaligned.</source>
      <translation>外殻の保護なしで動かすには --unaligned を付けてください。</translation>
    </message>
    <message>
      <source>None found.</source>
      <translation>見つかりません。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/calculators.py</name>
    <message>
      <source>Band width</source>
      <translation>比帯域幅</translation>
    </message>
    <message>
      <source>Frequencies</source>
      <translation>周波数</translation>
    </message>
    <message>
      <source>--sar must be a number of W/kg, zero or more.</source>
      <translation>--sar には 0 以上の数値（W/kg）を指定してください。</translation>
    </message>
    <message>
      <source>Combined uncertainty</source>
      <translation>合成標準不確かさ</translation>
    </message>
    <message>
      <source>Expanded uncertainty</source>
      <translation>拡張不確かさ</translation>
    </message>
    <message>
      <source>Reported SAR</source>
      <translation>報告 SAR 値</translation>
    </message>
    <message>
      <source>graded</source>
      <translation>不等間隔</translation>
    </message>
    <message>
      <source>uniform</source>
      <translation>等間隔</translation>
    </message>
    <message>
      <source>Step (mm)</source>
      <translation>間隔 (mm)</translation>
    </message>
    <message>
      <source>Depths</source>
      <translation>深さ方向</translation>
    </message>
    <message>
      <source>First layer (mm)</source>
      <translation>第1層 (mm)</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>点数</translation>
    </message>
    <message>
      <source>For the budget's post-processing row: ±{worst:.2f} %, rectangular.</source>
      <translation>不確かさバジェットの後処理の行に用いる値: ±{worst:.2f} %、矩形分布。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/cli.py</name>
    <message>
      <source>Stopped. All that was measured is in the session.</source>
      <translation>停止しました。測定済みのデータはすべてセッションに保存されています。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/combine.py</name>
    <message>
      <source>At the highest point</source>
      <translation>最大点での値</translation>
    </message>
    <message>
      <source>Combined</source>
      <translation>同時送信時</translation>
    </message>
    <message>
      <source>does not apply</source>
      <translation>適用不可</translation>
    </message>
    <message>
      <source>--band {text}: write it as MHZ=FILE or MHZ=FILE,FILE.</source>
      <translation>--band {text}: MHZ=FILE または MHZ=FILE,FILE の形で指定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/conductor.py</name>
    <message>
      <source>--repeat {number}: no measurement with that number counts.</source>
      <translation>--repeat {number}: この番号の有効な測定はありません。</translation>
    </message>
    <message>
      <source>Once the cause is put right, continue with --resume --repeat-failed.</source>
      <translation>原因を取り除いてから、--resume --repeat-failed で続行してください。</translation>
    </message>
    <message>
      <source>{measurement}: no field was found. Was the handset transmitting?</source>
      <translation>{measurement}: 電界を検出できませんでした。端末は送信していましたか？</translation>
    </message>
    <message>
      <source>The handset was not transmitting.</source>
      <translation>端末は送信していませんでした。</translation>
    </message>
    <message>
      <source>{condition} has no value yet. Continue with --resume and --method.</source>
      <translation>{condition} の値が未確定です。--resume と --method を付けて続行してください。</translation>
    </message>
    <message>
      <source>Room temperature (°C)</source>
      <translation>周囲温度 (°C)</translation>
    </message>
    <message>
      <source>Liquid depth at the ear (mm)</source>
      <translation>耳の位置の液剤の深さ (mm)</translation>
    </message>
    <message>
      <source>Change in SAR from a shallower liquid (%)</source>
      <translation>液剤が浅いことによる SAR の変動 (%)</translation>
    </message>
    <message>
      <source>Is the liquid free of bubbles?</source>
      <translation>液剤に気泡がないことを確認しましたか？</translation>
    </message>
    <message>
      <source>Liquid temperature (°C)</source>
      <translation>液剤温度 (°C)</translation>
    </message>
    <message>
      <source>The dielectric kit's export, or Enter to type the values</source>
      <translation>誘電率測定キットの出力ファイル（値を手入力する場合は Enter）</translation>
    </message>
    <message>
      <source>Permittivity</source>
      <translation>比誘電率</translation>
    </message>
    <message>
      <source>Conductivity (S/m)</source>
      <translation>導電率 (S/m)</translation>
    </message>
    <message>
      <source>Measured how many hours ago</source>
      <translation>測定からの経過時間 (h)</translation>
    </message>
    <message>
      <source>m: measure again, g: go on with an invalid verdict, e: end here</source>
      <translation>m: 再測定、g: 判定を無効として続行、e: ここで終了</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>理由</translation>
    </message>
    <message>
      <source>This lies in the plan or the bench file. Correct it there, and continue with --resume.</source>
      <translation>原因は試験計画または測定系ファイルにあります。修正してから --resume で続行してください。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/confirming.py</name>
    <message>
      <source>Was this true all along, and wrongly entered? If not, it changed just now.</source>
      <translation>当初からこの内容が正しく、入力が誤っていたのですか。そうでなければ、今回変更されたものとして扱います。</translation>
    </message>
    <message>
      <source>Record it so?</source>
      <translation>この内容で記録しますか。</translation>
    </message>
    <message>
      <source>Nothing was recorded.</source>
      <translation>何も記録していません。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/copy.py</name>
    <message>
      <source>Saved as {path}</source>
      <translation>保存先: {path}</translation>
    </message>
  </context>
  <context>
    <name>app/commands/correct.py</name>
    <message>
      <source>This session holds no test.</source>
      <translation>このセッションには試験が含まれていません。</translation>
    </message>
    <message>
      <source>A reason is needed for the record.</source>
      <translation>記録に残す理由を入力してください。</translation>
    </message>
    <message>
      <source>{text}: write it as KEY=VALUE.</source>
      <translation>{text}: KEY=VALUE の形で指定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/evaluate.py</name>
    <message>
      <source>Centre of the 10 g cube</source>
      <translation>10 g 立方体の中心</translation>
    </message>
    <message>
      <source>10 g SAR</source>
      <translation>10 g SAR</translation>
    </message>
    <message>
      <source>1 g SAR</source>
      <translation>1 g SAR</translation>
    </message>
    <message>
      <source>Peak at the shell</source>
      <translation>外殻面でのピーク</translation>
    </message>
  </context>
  <context>
    <name>app/commands/liquid.py</name>
    <message>
      <source>This edition's Table 2 covers {range} only.</source>
      <translation>この版の別表(2)の範囲は {range} のみです。</translation>
    </message>
    <message>
      <source>Give either --permittivity and --conductivity, or --table, or --sample.</source>
      <translation>--permittivity と --conductivity の組、--table、--sample のいずれかを指定してください。</translation>
    </message>
    <message>
      <source>--sample needs --open, --short, --water, --temperature-c and --radii-mm too.</source>
      <translation>--sample には --open、--short、--water、--temperature-c、--radii-mm も必要です。</translation>
    </message>
    <message>
      <source>--permittivity and --conductivity must both be numbers above zero, and under a million.</source>
      <translation>--permittivity と --conductivity には、どちらも 100 万未満の正の数値を指定してください。</translation>
    </message>
    <message>
      <source>The nearest rows lie far apart. A test would not accept them.</source>
      <translation>前後の行の周波数が離れすぎています。試験には使用できません。</translation>
    </message>
    <message>
      <source>Measured</source>
      <translation>測定値</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>目標値</translation>
    </message>
    <message>
      <source>Deviation</source>
      <translation>偏差</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>基準</translation>
    </message>
    <message>
      <source>Acceptable. ΔSAR is {delta:+.2f} %, and SAR is multiplied by {factor:.4f}.</source>
      <translation>使用できます。ΔSAR は {delta:+.2f} % で、SAR に {factor:.4f} を乗じます。</translation>
    </message>
    <message>
      <source>Not acceptable.</source>
      <translation>使用できません。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/output.py</name>
    <message>
      <source>Warning: {warning}</source>
      <translation>警告: {warning}</translation>
    </message>
    <message>
      <source>Which of its tables: {names}</source>
      <translation>どの表を使いますか: {names}</translation>
    </message>
    <message>
      <source>Read: {account}</source>
      <translation>読み取り: {account}</translation>
    </message>
  </context>
  <context>
    <name>app/commands/photographs.py</name>
    <message>
      <source>Name the picture that the caption is for.</source>
      <translation>この説明を付ける画像ファイルを指定してください。</translation>
    </message>
    <message>
      <source>This session holds no photographs.</source>
      <translation>このセッションに写真はありません。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/plan_sheet.py</name>
    <message>
      <source>Fill in the operator, the device with its size, and the declarations.</source>
      <translation>測定者、端末とその寸法、宣言事項を記入してください。</translation>
    </message>
    <message>
      <source>Nothing was written. Name the plan with -o.</source>
      <translation>何も書き込んでいません。-o で試験計画のファイル名を指定してください。</translation>
    </message>
    <message>
      <source>It exists already, and is not overwritten. Choose another name.</source>
      <translation>すでに存在するため、上書きしません。別の名前を指定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/commands/review.py</name>
    <message>
      <source>Verifying…</source>
      <translation>検証中…</translation>
    </message>
    <message>
      <source>Not settled yet</source>
      <translation>未確定</translation>
    </message>
    <message>
      <source>simulated</source>
      <translation>模擬</translation>
    </message>
    <message>
      <source>Writing pages</source>
      <translation>ページを作成中</translation>
    </message>
  </context>
  <context>
    <name>app/commands/run.py</name>
    <message>
      <source>A real bench needs a plan. “sarbench example handset” prints one to start from.</source>
      <translation>実機の測定系には試験計画が必要です。「sarbench example handset」でひな形を出力できます。</translation>
    </message>
    <message>
      <source>Every state of normal use is listed</source>
      <translation>通常使用するすべての状態を挙げている</translation>
    </message>
  </context>
  <context>
    <name>app/commands/scan.py</name>
    <message>
      <source>The field was computed for {frequency:g} MHz.</source>
      <translation>この電界分布は {frequency:g} MHz で計算されたものです。</translation>
    </message>
    <message>
      <source>--field needs a simulated readout, and this bench has a real one.</source>
      <translation>--field には模擬の計測器が必要ですが、この測定系の計測器は実機です。</translation>
    </message>
    <message>
      <source>No reading reached the probe's detection limit. Was the source transmitting?</source>
      <translation>プローブの検出限界に達した計測値がありません。波源は送信していましたか？</translation>
    </message>
    <message>
      <source>The peak may lie outside the area, so this estimate has no bound.</source>
      <translation>ピークが走査範囲の外にある可能性があるため、この推定値の上限は求められません。</translation>
    </message>
    <message>
      <source>10 g SAR is at most</source>
      <translation>10 g SAR の上限</translation>
    </message>
    <message>
      <source>Bench time</source>
      <translation>所要時間</translation>
    </message>
    <message>
      <source>SIMULATED BENCH</source>
      <translation>模擬測定系</translation>
    </message>
  </context>
  <context>
    <name>app/commands/show.py</name>
    <message>
      <source>{verdict}: {value} (limit {limit})</source>
      <translation>{verdict}: {value}（許容値 {limit}）</translation>
    </message>
    <message>
      <source>scaled {sar} W/kg</source>
      <translation>スケーリング値 {sar} W/kg</translation>
    </message>
    <message>
      <source>To be measured again: {reason}</source>
      <translation>再測定が必要: {reason}</translation>
    </message>
  </context>
  <context>
    <name>app/commands/terminal.py</name>
    <message>
      <source>Press Enter when ready, or type q to stop</source>
      <translation>準備ができたら Enter を、停止するには q を入力してください</translation>
    </message>
    <message>
      <source>Forward power at the dipole, in mW</source>
      <translation>ダイポールへの進行波電力 (mW)</translation>
    </message>
    <message>
      <source>It must be above zero.</source>
      <translation>正の値を入力してください。</translation>
    </message>
    <message>
      <source>This bench needs an operator, and standard input has ended.</source>
      <translation>この測定系には測定者の操作が必要ですが、標準入力が終了しました。</translation>
    </message>
    <message>
      <source>That is not a number.</source>
      <translation>数値ではありません。</translation>
    </message>
  </context>
  <context>
    <name>app/files/account.py</name>
    <message>
      <source>header in row {row}</source>
      <translation>見出しは {row} 行目</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>表</translation>
    </message>
    <message>
      <source>Columns taken</source>
      <translation>取り込む列</translation>
    </message>
    <message>
      <source>Rows taken</source>
      <translation>取り込む行</translation>
    </message>
    <message>
      <source>Tables left out</source>
      <translation>除外する表</translation>
    </message>
    <message>
      <source>Columns left out</source>
      <translation>除外する列</translation>
    </message>
    <message>
      <source>Rows left out</source>
      <translation>除外する行</translation>
    </message>
    <message>
      <source>It holds several tables: {names}. Choose one with --sheet.</source>
      <translation>表が複数あります: {names}。--sheet で一つを選んでください。</translation>
    </message>
    <message>
      <source>It has no table called “{name}”; it has: {names}.</source>
      <translation>「{name}」という表はありません。ある表: {names}。</translation>
    </message>
    <message>
      <source>It has no table called “{name}”, only one with no name. Leave out --sheet.</source>
      <translation>「{name}」という表はなく、名前のない表が一つだけあります。--sheet を外してください。</translation>
    </message>
  </context>
  <context>
    <name>app/files/atomic.py</name>
    <message>
      <source>This is a session, and sessions are never overwritten. Choose another name.</source>
      <translation>このファイルはセッションのため、上書きできません。別の名前を指定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/files/band_scans.py</name>
    <message>
      <source>Combining needs two bands or more.</source>
      <translation>合成には 2 つ以上の帯域が必要です。</translation>
    </message>
    <message>
      <source>It names the shell {name}, and another scan {other}.</source>
      <translation>この走査は外殻に {name} を指定していますが、別の走査は {other} を指定しています。</translation>
    </message>
    <message>
      <source>This band already has an area scan.</source>
      <translation>この帯域にはすでにエリア走査があります。</translation>
    </message>
    <message>
      <source>{frequency:g} MHz has no zoom or volume scan, only one depth.</source>
      <translation>{frequency:g} MHz は深さが 1 層のみで、ズーム走査も立方体走査もありません。</translation>
    </message>
    <message>
      <source>{band} has no area scan, which this method needs.</source>
      <translation>この方法に必要なエリア走査が {band} にありません。</translation>
    </message>
    <message>
      <source>{band} has a peak at ({x:.0f}, {y:.0f}) mm that needs a zoom scan and has none, so it may read low.</source>
      <translation>{band} の ({x:.0f}, {y:.0f}) mm に、ズーム走査が必要なのに行われていないピークがあります。値が低く出るおそれがあります。</translation>
    </message>
    <message>
      <source>The zoom scan of {band} reads {share:+.0%} against its area scan, and sets the level.</source>
      <translation>{band} のズーム走査はエリア走査に対して {share:+.0%} です。レベルはズーム走査に合わせました。</translation>
    </message>
    <message>
      <source>The volume scan is too coarse for {band}: its steps are {step:.2f} mm along the shell and {depth:.2f} mm in depth, and 5(4) allows {most:.2f} and {most_depth:.2f} mm.</source>
      <translation>{band} の立方体走査が粗すぎます。測定間隔は水平方向 {step:.2f} mm、垂直方向 {depth:.2f} mm ですが、5(4) の上限はそれぞれ {most:.2f} mm、{most_depth:.2f} mm です。</translation>
    </message>
    <message>
      <source>The volume scan of {band} gives {volume:.3f} W/kg, and its zoom scan {zoom:.3f} W/kg.</source>
      <translation>{band} の立方体走査は {volume:.3f} W/kg ですが、ズーム走査は {zoom:.3f} W/kg です。</translation>
    </message>
  </context>
  <context>
    <name>app/files/budget_checks.py</name>
    <message>
      <source>“{text}” in row {row}, {value:.4g} %, agrees with the rows</source>
      <translation>{row} 行目の「{text}」（{value:.4g} %）は各行からの計算と一致</translation>
    </message>
    <message>
      <source>Row {row}, “{text}”, states {stated:.4g} %, but the rows as read give {ours:.4g} %.</source>
      <translation>{row} 行目の「{text}」は {stated:.4g} % ですが、読み取った各行からは {ours:.4g} % になります。</translation>
    </message>
    <message>
      <source>the tolerances could be fractions. Give them in per cent, under the header tolerance_percent</source>
      <translation>許容差が比率で書かれている可能性があります。見出しを tolerance_percent とし、パーセントで記入してください</translation>
    </message>
    <message>
      <source>the tolerances could be cells formatted as per cent. Save the workbook as .xlsx</source>
      <translation>許容差がパーセント書式のセルかもしれません。ブックを .xlsx で保存してください</translation>
    </message>
    <message>
      <source>Row {row}, “{text}”, was read as {value:g} %. If its cell is formatted as per cent, save the workbook as .xlsx.</source>
      <translation>{row} 行目の「{text}」は {value:g} % として読みました。セルがパーセント書式なら、ブックを .xlsx で保存してください。</translation>
    </message>
    <message>
      <source>Row {row}, “{text}”, was read as {value:g} %. Check its cell's format.</source>
      <translation>{row} 行目の「{text}」は {value:g} % として読みました。セルの書式を確認してください。</translation>
    </message>
    <message>
      <source>Row {row}, “{text}”, states {stated:.4g} %, but its tolerance, divisor and sensitivity give {ours:.4g} %.</source>
      <translation>{row} 行目の「{text}」は {stated:.4g} % とありますが、許容差、除数、感度係数からは {ours:.4g} % になります。</translation>
    </message>
    <message>
      <source>The column “{header}” was not read. If it is the divisor or the sensitivity, name it so.</source>
      <translation>列「{header}」は読み取っていません。除数や感度係数であれば、見出しをそのように変えてください。</translation>
    </message>
    <message>
      <source>Row {row}, “{text}”, equals the sum of other rows, and was counted too. Is it a total?</source>
      <translation>{row} 行目の「{text}」は他の行の合成値と等しいですが、成分として数えました。合計の行ではありませんか。</translation>
    </message>
    <message>
      <source>Row {row}, “{text}”, was counted as {value} %, although “{cell}” stands beside it.</source>
      <translation>{row} 行目の「{text}」は、横に「{cell}」とありますが、{value} % として数えました。</translation>
    </message>
  </context>
  <context>
    <name>app/files/budget_rows.py</name>
    <message>
      <source>Component</source>
      <translation>要因</translation>
    </message>
    <message>
      <source>Standard uncertainty, as a check</source>
      <translation>標準不確かさ（照合用）</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>許容差</translation>
    </message>
    <message>
      <source>Distribution</source>
      <translation>分布</translation>
    </message>
    <message>
      <source>Divisor</source>
      <translation>除数</translation>
    </message>
    <message>
      <source>Sensitivity</source>
      <translation>感度係数</translation>
    </message>
    <message>
      <source>Degrees of freedom</source>
      <translation>自由度</translation>
    </message>
    <message>
      <source>In dB</source>
      <translation>dB 表記</translation>
    </message>
    <message>
      <source>rows {rows}, turned into per cent as power ratios</source>
      <translation>{rows} 行目（電力比として % に換算）</translation>
    </message>
    <message>
      <source>an expanded uncertainty needs its coverage factor, in a column “k”</source>
      <translation>拡張不確かさには、列「k」に包含係数が必要です</translation>
    </message>
    <message>
      <source>1 is not this distribution's divisor. Leave the cell empty, or head the column “Divisor”</source>
      <translation>1 はこの分布の除数ではありません。セルを空にするか、列の見出しを「除数」にしてください</translation>
    </message>
    <message>
      <source>“{cell}” is not normal, rectangular, triangular or U-shaped</source>
      <translation>「{cell}」は normal、rectangular、triangular、U-shaped のいずれでもありません</translation>
    </message>
    <message>
      <source>a tolerance must be in % or dB, not “{unit}”</source>
      <translation>許容差の単位は % か dB にしてください（「{unit}」は使えません）</translation>
    </message>
  </context>
  <context>
    <name>app/files/budgets.py</name>
    <message>
      <source>Row {row}, “{text}”, has no tolerance, and is not counted.</source>
      <translation>{row} 行目の「{text}」は許容差がないため、算入していません。</translation>
    </message>
    <message>
      <source>Stated total</source>
      <translation>表に記載の合計</translation>
    </message>
    <message>
      <source>These figures are headed 1 g, and the notice's limits are for 10 g.</source>
      <translation>この数値の見出しは 1 g ですが、告示の許容値は 10 g についてのものです。</translation>
    </message>
    <message>
      <source>Row {row}: the header has no column for {names}.</source>
      <translation>{row} 行目: 見出しに {names} の列がありません。</translation>
    </message>
  </context>
  <context>
    <name>app/files/fields.py</name>
    <message>
      <source>It has: {names}.</source>
      <translation>ある配列: {names}。</translation>
    </message>
    <message>
      <source>It has no array “{name}”.</source>
      <translation>配列「{name}」がありません。</translation>
    </message>
    <message>
      <source>“{name}” holds a value that is not a number.</source>
      <translation>「{name}」に数値でない値が含まれています。</translation>
    </message>
    <message>
      <source>“sar_w_per_kg” has the shape {shape}, not that of x, y and depth.</source>
      <translation>「sar_w_per_kg」の形状 {shape} が x、y、深さの形状と一致しません。</translation>
    </message>
    <message>
      <source>SAR must be positive, and depth must start at 0.</source>
      <translation>SAR は正の値とし、深さは 0 から始めてください。</translation>
    </message>
    <message>
      <source>“frequency_mhz” must be one value.</source>
      <translation>「frequency_mhz」は一つの値にしてください。</translation>
    </message>
    <message>
      <source>Arrays taken</source>
      <translation>取り込む配列</translation>
    </message>
    <message>
      <source>Arrays left out</source>
      <translation>除外する配列</translation>
    </message>
    <message>
      <source>The file is larger than the limit of {size:g} MB.</source>
      <translation>ファイルサイズが上限（{size:g} MB）を超えています。</translation>
    </message>
    <message>
      <source>“{name}” holds complex values, as a field strength would.</source>
      <translation>「{name}」が複素数です。電界強度ではありませんか。</translation>
    </message>
    <message>
      <source>It is not an .npz file of numbers ({error}).</source>
      <translation>数値の .npz ファイルではありません（{error}）。</translation>
    </message>
    <message>
      <source>“{name}” must be four or more ascending values.</source>
      <translation>「{name}」には昇順の値が 4 個以上必要です。</translation>
    </message>
    <message>
      <source>“{name}” must span a 10 g cube, within ±{most:g} mm.</source>
      <translation>「{name}」は ±{most:g} mm 以内で、10 g 立方体を含む範囲にしてください。</translation>
    </message>
  </context>
  <context>
    <name>app/files/frequencies.py</name>
    <message>
      <source>Frequency</source>
      <translation>周波数</translation>
    </message>
    <message>
      <source>it must be above zero</source>
      <translation>正の値にしてください</translation>
    </message>
    <message>
      <source>it is not clear which is the decimal mark in “{cell}”</source>
      <translation>「{cell}」のどの記号が小数点か判別できません</translation>
    </message>
    <message>
      <source>Row {row}: the frequency names no unit. Write one, as in frequency_mhz.</source>
      <translation>{row} 行目: 周波数に単位がありません。frequency_mhz のように単位を付けてください。</translation>
    </message>
    <message>
      <source>It runs from {low:g} to {high:g} MHz, and does not cover {frequency:g} MHz.</source>
      <translation>範囲は {low:g}～{high:g} MHz で、{frequency:g} MHz を含みません。</translation>
    </message>
  </context>
  <context>
    <name>app/files/liquid_columns.py</name>
    <message>
      <source>Loss factor</source>
      <translation>比誘電率の虚部</translation>
    </message>
    <message>
      <source>Conductivity</source>
      <translation>導電率</translation>
    </message>
    <message>
      <source>Loss tangent</source>
      <translation>誘電正接</translation>
    </message>
  </context>
  <context>
    <name>app/files/liquid_shapes.py</name>
    <message>
      <source>a row for each quantity; each frequency goes by the first of its rows</source>
      <translation>量ごとに 1 行。各周波数はその最初の行の番号で示します</translation>
    </message>
    <message>
      <source>rows and columns are exchanged, so row 2 here is the file's column B</source>
      <translation>行と列を入れ替えて読みました。ここでの 2 行目はファイルの B 列です</translation>
    </message>
  </context>
  <context>
    <name>app/files/liquids.py</name>
    <message>
      <source>no liquid has such a value</source>
      <translation>液剤としてあり得ない値です</translation>
    </message>
    <message>
      <source>an earlier row has other values for this frequency</source>
      <translation>前の行に、同じ周波数で異なる値があります</translation>
    </message>
    <message>
      <source>Row {row}: {taken:.4g} S/m was taken, but “{header}” gives {other:.4g} S/m.</source>
      <translation>{row} 行目: {taken:.4g} S/m を採用しましたが、「{header}」からは {other:.4g} S/m になります。</translation>
    </message>
    <message>
      <source>from “{header}”</source>
      <translation>「{header}」から</translation>
    </message>
  </context>
  <context>
    <name>app/files/meshes.py</name>
    <message>
      <source>Mesh</source>
      <translation>メッシュ</translation>
    </message>
    <message>
      <source>{count:,} triangles, {size} mm</source>
      <translation>三角形 {count:,} 個、{size} mm</translation>
    </message>
    <message>
      <source>Objects</source>
      <translation>オブジェクト</translation>
    </message>
    <message>
      <source>Surface taken</source>
      <translation>使う面</translation>
    </message>
    <message>
      <source>the one that faces the liquid</source>
      <translation>液剤に接する側の面</translation>
    </message>
    <message>
      <source>The mesh's facets are too coarse: they are about {side:.0f} mm long and lie {gap:.2f} mm off the curve, which can change SAR by {low:.0%} at 2 GHz and {high:.0%} at 6 GHz. Export the mesh with facets of 3 mm.</source>
      <translation>メッシュが粗すぎます。三角形の辺は約 {side:.0f} mm で曲面から {gap:.2f} mm 離れており、SAR が 2 GHz で {low:.0%}、6 GHz で {high:.0%} 変わるおそれがあります。辺の長さ 3 mm で書き出してください。</translation>
    </message>
    <message>
      <source>A shell must be an STL or OBJ file, or a PLY mesh.</source>
      <translation>外殻は STL、OBJ または PLY のファイルにしてください。</translation>
    </message>
    <message>
      <source>The mesh cannot be read ({error}).</source>
      <translation>メッシュを読み込めません（{error}）。</translation>
    </message>
    <message>
      <source>it has been cut short</source>
      <translation>途中で切れています</translation>
    </message>
    <message>
      <source>A corner of the mesh is not a number.</source>
      <translation>メッシュの頂点に数値でない座標があります。</translation>
    </message>
    <message>
      <source>The mesh is {size:g} across, which no phantom is in mm. Export it in mm.</source>
      <translation>メッシュの大きさ {size:g} は、mm 単位のファントムとしてありえません。mm 単位で出力してください。</translation>
    </message>
    <message>
      <source>The mesh has more triangles than the limit of {most:,}.</source>
      <translation>メッシュの三角形の数が上限（{most:,}）を超えています。</translation>
    </message>
    <message>
      <source>The file is not an STL mesh, or has been cut short.</source>
      <translation>STL メッシュでないか、ファイルが途中で切れています。</translation>
    </message>
    <message>
      <source>Row {row}: a cell is missing.</source>
      <translation>{row} 行目: セルが足りません。</translation>
    </message>
    <message>
      <source>a face names a corner that it lacks</source>
      <translation>存在しない頂点を指す面があります</translation>
    </message>
    <message>
      <source>The file is not a PLY mesh with faces. Export the shell as STL or OBJ.</source>
      <translation>面を持つ PLY メッシュではありません。外殻を STL または OBJ で書き出してください。</translation>
    </message>
    <message>
      <source>The mesh has no triangles.</source>
      <translation>メッシュに三角形がありません。</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/bands.py</name>
    <message>
      <source>for {subject} it contradicts row {other}, which has {value}</source>
      <translation>{subject} について、{other} 行目の値 {value} と矛盾します</translation>
    </message>
    <message>
      <source>the cell is empty</source>
      <translation>セルが空です</translation>
    </message>
    <message>
      <source>the band “{name}” is not known; give its lower and upper edge in columns</source>
      <translation>帯域「{name}」は不明です。下限周波数と上限周波数の列で範囲を指定してください</translation>
    </message>
    <message>
      <source>Channels have no frequencies, so each mode's lowest conducted power is used for all.</source>
      <translation>チャネルの周波数がないため、各モードで最も低い空中線電力を全チャネルに使います。</translation>
    </message>
    <message>
      <source>it is needed to scale to the highest duty</source>
      <translation>最大デューティ比へのスケーリングに必要です</translation>
    </message>
    <message>
      <source>GSM is pulsed, so it needs its duty factor: 0.1205 for each slot</source>
      <translation>GSMはパルス信号のため、デューティ比（1スロットあたり0.1205）が必要です</translation>
    </message>
    <message>
      <source>{mode} states no duty, so the usual {duty:g} is taken.</source>
      <translation>{mode} にデューティ比の記載がないため、通常の値 {duty:g} を使います。</translation>
    </message>
    <message>
      <source>{frequency:g} MHz lies outside {band}, {low:g} to {high:g} MHz</source>
      <translation>{frequency:g} MHz は {band}（{low:g}～{high:g} MHz）の範囲外です</translation>
    </message>
    <message>
      <source>Row {row}: {cause}.</source>
      <translation>{row} 行目: {cause}。</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/exposure_names.py</name>
    <message>
      <source>no exposure has this gap; name one in this row</source>
      <translation>この離隔距離のばく露がありません。この行にばく露を記入してください</translation>
    </message>
    <message>
      <source>the exposure “{name}” is not known; add it to the plan first, or use: {names}</source>
      <translation>ばく露「{name}」は不明です。先に試験計画に追加するか、次のいずれかを使ってください: {names}</translation>
    </message>
    <message>
      <source>the plan has another gap for “{name}”</source>
      <translation>試験計画では「{name}」の離隔距離が異なります</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/headers.py</name>
    <message>
      <source>Band</source>
      <translation>帯域</translation>
    </message>
    <message>
      <source>Mode</source>
      <translation>モード</translation>
    </message>
    <message>
      <source>Transmit antenna</source>
      <translation>送信空中線</translation>
    </message>
    <message>
      <source>Exposure</source>
      <translation>ばく露</translation>
    </message>
    <message>
      <source>Gap</source>
      <translation>離隔距離</translation>
    </message>
    <message>
      <source>Channel</source>
      <translation>チャネル</translation>
    </message>
    <message>
      <source>Channel frequency</source>
      <translation>チャネル周波数</translation>
    </message>
    <message>
      <source>Conducted power</source>
      <translation>空中線電力</translation>
    </message>
    <message>
      <source>Tune-up limit</source>
      <translation>出力上限</translation>
    </message>
    <message>
      <source>Tolerance, added to the tune-up limit</source>
      <translation>許容差（出力上限に加算）</translation>
    </message>
    <message>
      <source>Duty</source>
      <translation>デューティ比</translation>
    </message>
    <message>
      <source>Highest duty</source>
      <translation>最大デューティ比</translation>
    </message>
    <message>
      <source>Frame</source>
      <translation>フレーム長</translation>
    </message>
    <message>
      <source>Lower edge</source>
      <translation>下限周波数</translation>
    </message>
    <message>
      <source>Upper edge</source>
      <translation>上限周波数</translation>
    </message>
    <message>
      <source>Liquid</source>
      <translation>液剤</translation>
    </message>
    <message>
      <source>Part of the mode's name</source>
      <translation>モード名の一部</translation>
    </message>
    <message>
      <source>Row {row}: both “{first}” and “{second}” could be the column {name}. Remove or rename one.</source>
      <translation>{row} 行目: 「{first}」と「{second}」のどちらも列 {name} に該当します。一方を削除するか、名前を変えてください。</translation>
    </message>
    <message>
      <source>Row {row}: the unit of “{header}” is not known.</source>
      <translation>{row} 行目: 「{header}」の単位を認識できません。</translation>
    </message>
    <message>
      <source>lowest channel</source>
      <translation>最低チャネル</translation>
    </message>
    <message>
      <source>centre channel</source>
      <translation>中央チャネル</translation>
    </message>
    <message>
      <source>highest channel</source>
      <translation>最高チャネル</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/importing.py</name>
    <message>
      <source>Found</source>
      <translation>内容</translation>
    </message>
    <message>
      <source>bands: {bands}, modes: {modes}</source>
      <translation>帯域 {bands}、モード {modes}</translation>
    </message>
    <message>
      <source>Read as above</source>
      <translation>上と同じと解釈</translation>
    </message>
    <message>
      <source>Exposures added</source>
      <translation>追加するばく露</translation>
    </message>
    <message>
      <source>No tune-up limit was found, so no value will be scaled for power.</source>
      <translation>出力上限が見つからないため、電力によるスケーリングは行いません。</translation>
    </message>
    <message>
      <source>These have no tune-up limit, and will not be scaled for power: {modes}.</source>
      <translation>次のモードには出力上限がないため、電力によるスケーリングは行いません: {modes}。</translation>
    </message>
    <message>
      <source>“{tolerance}” was added to “{header}”. If that is the limit already, head it “Tune-up limit”.</source>
      <translation>「{tolerance}」を「{header}」に加えました。すでに上限の値であれば、見出しを「出力上限」にしてください。</translation>
    </message>
    <message>
      <source>“{header}” names no unit and was read as dBm, but could be W.</source>
      <translation>「{header}」には単位がなく dBm として読みましたが、W の可能性があります。</translation>
    </message>
    <message>
      <source>{exposure}: these bands have no row, and will not be tested there: {bands}.</source>
      <translation>{exposure}: 次の帯域は行がないため、このばく露では試験しません: {bands}。</translation>
    </message>
    <message>
      <source>The plan sends these with other bands, but the table lacks them: {bands}.</source>
      <translation>試験計画で同時送信とされている次の帯域が、表にありません: {bands}。</translation>
    </message>
    <message>
      <source>in contact</source>
      <translation>密着</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/row.py</name>
    <message>
      <source>Row {row}, column “{header}”: {cause}.</source>
      <translation>{row} 行目、列「{header}」: {cause}。</translation>
    </message>
    <message>
      <source>“{cell}” is not a number</source>
      <translation>「{cell}」は数値ではありません</translation>
    </message>
    <message>
      <source>“{cell}” is not a power</source>
      <translation>「{cell}」は電力の値ではありません</translation>
    </message>
    <message>
      <source>“{cell}” is too wide for a tolerance</source>
      <translation>「{cell}」は許容差としては大きすぎます</translation>
    </message>
    <message>
      <source>“{cell}” could be a fraction or a per cent; write % after it if so</source>
      <translation>「{cell}」は比率か百分率か判別できません。百分率なら % を付けてください</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/tables.py</name>
    <message>
      <source>No header row names the column “Band” and another, such as “Mode”. The template shows how.</source>
      <translation>「帯域」と、「モード」などの他の列を含む見出し行がありません。ひな形を参照してください。</translation>
    </message>
    <message>
      <source>The table has more rows than the limit of {most:,}.</source>
      <translation>表の行数が上限（{most:,}）を超えています。</translation>
    </message>
    <message>
      <source>There are no rows under the header in row {row}.</source>
      <translation>{row} 行目の見出しの下にデータ行がありません。</translation>
    </message>
    <message>
      <source>Row {row}: text interrupts the table. Remove it, or start it with #.</source>
      <translation>{row} 行目: 表の途中に文字列があります。削除するか、先頭に # を付けてください。</translation>
    </message>
    <message>
      <source>Row {row}: it has more cells than the header. Are there decimal commas?</source>
      <translation>{row} 行目: セルの数が見出しより多くなっています。小数点にコンマを使っていませんか？</translation>
    </message>
  </context>
  <context>
    <name>app/files/plan_sheet/template.py</name>
    <message>
      <source>Replace the examples. Give a row to each mode, antenna and exposure, or to each of its channels.</source>
      <translation>記入例を書き換えてください。モード、空中線、ばく露の組ごとに、またはそのチャネルごとに 1 行とします。</translation>
    </message>
    <message>
      <source>An exposure is head, body, limb, all, or a name from the plan. Only unusual bands need their edges.</source>
      <translation>ばく露は head（頭部）、body（胴体）、limb（四肢）、all（すべて）、または試験計画にある名前です。上限・下限周波数は一般的でない帯域にのみ必要です。</translation>
    </message>
    <message>
      <source>{path}: a template's name must end in .xlsx or .csv.</source>
      <translation>{path}: ひな形の名前は .xlsx または .csv で終わる必要があります。</translation>
    </message>
  </context>
  <context>
    <name>app/files/scan_shells.py</name>
    <message>
      <source>Shell</source>
      <translation>ファントム外殻</translation>
    </message>
    <message>
      <source>It names several shells: {names}. Keep one.</source>
      <translation>複数の外殻が指定されています: {names}。1 つだけ残してください。</translation>
    </message>
    <message>
      <source>It calls its shell “{name}”, but no mesh of that name lies beside it. Unless one is given, the shell is flat.</source>
      <translation>外殻は「{name}」とありますが、同じ場所にその名前のメッシュがありません。指定がなければ外殻は平面として扱います。</translation>
    </message>
  </context>
  <context>
    <name>app/files/scans.py</name>
    <message>
      <source>Row {row}: {cause}</source>
      <translation>{row} 行目: {cause}</translation>
    </message>
    <message>
      <source>No reading is above zero, so nothing was measured.</source>
      <translation>正の計測値がなく、何も測定されていません。</translation>
    </message>
    <message>
      <source>there is no reading, and the point lies next to the highest</source>
      <translation>測定値がなく、この点は最大値の点のすぐ近くです</translation>
    </message>
    <message>
      <source>These rows have no reading, and were left out: {rows}.</source>
      <translation>測定値のない行を除きました: {rows}。</translation>
    </message>
    <message>
      <source>SAR rises with depth. Is the depth counted from the shell, into the liquid?</source>
      <translation>深いほど SAR が高くなっています。深さは外殻から液剤の内側へ向かって測っていますか。</translation>
    </message>
    <message>
      <source>An area scan needs nine points or more, within 10 mm of the shell.</source>
      <translation>エリア走査には、外殻から 10 mm 以内の点が 9 点以上必要です。</translation>
    </message>
    <message>
      <source>The mesh's facets are too coarse: the 10 g value reads {share:+.1%} against a smooth shell through their corners, which gives {smooth:.4f} W/kg. Export the mesh with facets of 3 mm.</source>
      <translation>メッシュが粗すぎます。頂点を通る滑らかな外殻での値 {smooth:.4f} W/kg に対し、10 g の値は {share:+.1%} です。辺の長さ 3 mm で書き出してください。</translation>
    </message>
    <message>
      <source>Row {row}: the column {name} names no unit, and its values could be m or cm. Write one, as in x_mm.</source>
      <translation>{row} 行目: 列 {name} に単位がなく、値が m や cm の可能性があります。x_mm のように単位を付けてください。</translation>
    </message>
    <message>
      <source>The positions name no unit, and were read as mm.</source>
      <translation>位置に単位がないため、mm として読み込みました。</translation>
    </message>
    <message>
      <source>The SAR column names no unit, and was read as W/kg.</source>
      <translation>SAR の列に単位がないため、W/kg として読み込みました。</translation>
    </message>
  </context>
  <context>
    <name>app/files/setting_names.py</name>
    <message>
      <source>row {number}</source>
      <translation>{number} 行目</translation>
    </message>
  </context>
  <context>
    <name>app/files/settings.py</name>
    <message>
      <source>it must be a date, as in 2026-04-01</source>
      <translation>2026-04-01 の形の日付にしてください</translation>
    </message>
    <message>
      <source>it must be a whole number</source>
      <translation>整数にしてください</translation>
    </message>
    <message>
      <source>it is missing</source>
      <translation>値がありません</translation>
    </message>
    <message>
      <source>it needs at least {min_length} entries</source>
      <translation>{min_length} 個以上の項目が必要です</translation>
    </message>
    <message>
      <source>it takes at most {max_length} entries</source>
      <translation>項目は {max_length} 個までです</translation>
    </message>
    <message>
      <source>it must be above {gt}</source>
      <translation>{gt} より大きい値にしてください</translation>
    </message>
    <message>
      <source>it must be at least {ge}</source>
      <translation>{ge} 以上にしてください</translation>
    </message>
    <message>
      <source>it must be below {lt}</source>
      <translation>{lt} 未満にしてください</translation>
    </message>
    <message>
      <source>it must be at most {le}</source>
      <translation>{le} 以下にしてください</translation>
    </message>
    <message>
      <source>it must be a number</source>
      <translation>数値にしてください</translation>
    </message>
    <message>
      <source>it must be {expected}</source>
      <translation>{expected} にしてください</translation>
    </message>
    <message>
      <source>it must be text, in quotation marks</source>
      <translation>引用符で囲んだ文字列にしてください</translation>
    </message>
    <message>
      <source>it must be true or false</source>
      <translation>true か false にしてください</translation>
    </message>
    <message>
      <source>it must be a list, in square brackets</source>
      <translation>角括弧で囲んだリストにしてください</translation>
    </message>
    <message>
      <source>it must be a table of keys</source>
      <translation>キーを並べたテーブルにしてください</translation>
    </message>
    <message>
      <source>It was written by a newer sarbench. Update this one.</source>
      <translation>新しい版の sarbench で作成されています。sarbench を更新してください。</translation>
    </message>
    <message>
      <source>It is not valid TOML: {error}.</source>
      <translation>TOML の形式が正しくありません: {error}。</translation>
    </message>
    <message>
      <source>it needs more entries, with commas between them</source>
      <translation>値が足りません。カンマで区切って入力してください</translation>
    </message>
    <message>
      <source>it needs at least one entry</source>
      <translation>1 件以上必要です</translation>
    </message>
    <message>
      <source>or</source>
      <translation>または</translation>
    </message>
    <message>
      <source>there is no such key; the nearest is “{key}”</source>
      <translation>このキーはありません。最も近いキーは「{key}」です</translation>
    </message>
  </context>
  <context>
    <name>app/files/sweeps.py</name>
    <message>
      <source>The sweeps are of different ports: {ports}.</source>
      <translation>掃引のポートがそろっていません: {ports}。</translation>
    </message>
    <message>
      <source>Reference impedance</source>
      <translation>基準インピーダンス</translation>
    </message>
    <message>
      <source>it is zero throughout, so the trace has no phase. Save it in Smith or polar format</source>
      <translation>すべて 0 で、トレースに位相がありません。スミスチャートか極座標の形式で保存してください</translation>
    </message>
    <message>
      <source>Row {row}: this is no reflection. Export S11 as real and imaginary parts, or name the columns' units.</source>
      <translation>{row} 行目: 反射係数ではありません。S11 を実部と虚部で書き出すか、列の単位を明記してください。</translation>
    </message>
    <message>
      <source>The header does not say so, but the values were read as {columns}.</source>
      <translation>見出しに記載がありませんが、値から次のように読みました: {columns}。</translation>
    </message>
    <message>
      <source>Row {row}: its frequencies come again, as in a second sweep.</source>
      <translation>{row} 行目: 同じ周波数が繰り返されており、二つ目の掃引のようです。</translation>
    </message>
  </context>
  <context>
    <name>app/files/tables/cell_formats.py</name>
    <message>
      <source>The sheet “{name}” spans {rows:,} rows and {columns:,} columns. Clear the stray cells.</source>
      <translation>シート「{name}」は {rows:,} 行、{columns:,} 列に広がっています。離れた不要なセルを消してください。</translation>
    </message>
  </context>
  <context>
    <name>app/files/tables/cells.py</name>
    <message>
      <source>This is XML or a web page, not a table. Save it as .xlsx or CSV.</source>
      <translation>これは表ではなく、XML かウェブページです。.xlsx か CSV で保存してください。</translation>
    </message>
    <message>
      <source>Row {row}: a quotation mark runs on into the rows below it.</source>
      <translation>{row} 行目: 引用符が閉じられず、後続の行まで続いています。</translation>
    </message>
    <message>
      <source>Row {row}: it cannot be split into cells ({error}).</source>
      <translation>{row} 行目: セルに分割できません（{error}）。</translation>
    </message>
  </context>
  <context>
    <name>app/files/tables/choosing.py</name>
    <message>
      <source>The file is empty.</source>
      <translation>ファイルが空です。</translation>
    </message>
    <message>
      <source>Its rows fall into more than {most:,} tables.</source>
      <translation>行が {most:,} を超える数の表に分かれています。</translation>
    </message>
    <message>
      <source>Its table is headed “{title}”, and holds no readings.</source>
      <translation>表の題が「{title}」で、測定値ではありません。</translation>
    </message>
    <message>
      <source>Give --sheet once, or once for each of the {count} files.</source>
      <translation>--sheet は 1 回だけ、または {count} 個のファイルそれぞれに 1 回ずつ指定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/files/tables/layouts.py</name>
    <message>
      <source>Row {row}: “{header}” is not a column of readings.</source>
      <translation>{row} 行目: 「{header}」は測定値の列ではありません。</translation>
    </message>
    <message>
      <source>No header row names the columns {names}.</source>
      <translation>列 {names} を含む見出し行がありません。</translation>
    </message>
  </context>
  <context>
    <name>app/files/tables/table.py</name>
    <message>
      <source>Row {row}, “{text}”, was taken as a remark, and is not counted.</source>
      <translation>{row} 行目の「{text}」は注記とみなし、計算に含めていません。</translation>
    </message>
    <message>
      <source>Layout</source>
      <translation>配置</translation>
    </message>
  </context>
  <context>
    <name>app/files/tables/workbooks.py</name>
    <message>
      <source>These rows are hidden in the workbook, and were read: {rows}.</source>
      <translation>ブックで非表示の行も読み取りました: {rows}。</translation>
    </message>
    <message>
      <source>These rows have cells that are struck through, and were read: {rows}.</source>
      <translation>次の行には取り消し線の付いたセルがありますが、読み込みました: {rows}。</translation>
    </message>
    <message>
      <source>The workbook is protected by a password. Save it without one.</source>
      <translation>ブックがパスワードで保護されています。パスワードなしで保存してください。</translation>
    </message>
    <message>
      <source>The file is not a workbook that can be read ({error}).</source>
      <translation>読み込めるブックではありません（{error}）。</translation>
    </message>
  </context>
  <context>
    <name>app/files/text.py</name>
    <message>
      <source>There is no such file or folder.</source>
      <translation>ファイルまたはフォルダーが見つかりません。</translation>
    </message>
    <message>
      <source>The file is not text in UTF-8, UTF-16, Shift_JIS or Windows-1252.</source>
      <translation>UTF-8、UTF-16、Shift_JIS、Windows-1252 のいずれのテキストでもありません。</translation>
    </message>
  </context>
  <context>
    <name>app/files/touchstone.py</name>
    <message>
      <source>It holds no single port's reflection.</source>
      <translation>単一ポートの反射係数が含まれていません。</translation>
    </message>
    <message>
      <source>It states {stated} frequencies, and holds {count}.</source>
      <translation>周波数の数は {stated} と記載されていますが、実際は {count} です。</translation>
    </message>
    <message>
      <source>It needs one reference impedance above zero for each port.</source>
      <translation>ポートごとに正の基準インピーダンスが一つ必要です。</translation>
    </message>
    <message>
      <source>It is not a Touchstone file that can be read ({error}).</source>
      <translation>読み取れる Touchstone ファイルではありません（{error}）。</translation>
    </message>
    <message>
      <source>A Touchstone file needs an option line, as in “# Hz S RI R 50”.</source>
      <translation>Touchstone ファイルには「# Hz S RI R 50」のようなオプション行が必要です。</translation>
    </message>
    <message>
      <source>It has no rows of data.</source>
      <translation>データの行がありません。</translation>
    </message>
    <message>
      <source>Row {row}: it has {count} figures, and needs {size}.</source>
      <translation>{row} 行目: 数値が {count} 個ありますが、{size} 個必要です。</translation>
    </message>
  </context>
  <context>
    <name>app/files/traces.py</name>
    <message>
      <source>Real part</source>
      <translation>実部</translation>
    </message>
    <message>
      <source>Imaginary part</source>
      <translation>虚部</translation>
    </message>
    <message>
      <source>Resistance</source>
      <translation>抵抗</translation>
    </message>
    <message>
      <source>Reactance</source>
      <translation>リアクタンス</translation>
    </message>
    <message>
      <source>Magnitude</source>
      <translation>振幅</translation>
    </message>
    <message>
      <source>Phase</source>
      <translation>位相</translation>
    </message>
    <message>
      <source>First value</source>
      <translation>第 1 の値</translation>
    </message>
    <message>
      <source>Second value</source>
      <translation>第 2 の値</translation>
    </message>
    <message>
      <source>Row {row}: the header names no frequency with a reflection in two parts. Export S11 as real and imaginary parts, or as magnitude and phase.</source>
      <translation>{row} 行目: 見出しに周波数と反射係数の二つの成分がそろっていません。S11 を実部と虚部、または振幅と位相で書き出してください。</translation>
    </message>
  </context>
  <context>
    <name>app/pictures/machine.py</name>
    <message>
      <source>Press Home, and the tip will be shown.</source>
      <translation>原点復帰すると先端が表示されます。</translation>
    </message>
    <message>
      <source>From the tip to point {number}: {way} mm.</source>
      <translation>先端から点 {number} まで: {way} mm</translation>
    </message>
    <message>
      <source>Point {number} contradicts the others. Check its place on the shell, or teach it again.</source>
      <translation>点 {number} が他の点と合いません。外殻上の座標を確認するか、教示し直してください。</translation>
    </message>
    <message>
      <source>Not placed until a point is taught: {sections}.</source>
      <translation>点を教示するまで位置が不明: {sections}</translation>
    </message>
    <message>
      <source>{section}: the tip is over it, by a guess. Watch the probe itself.</source>
      <translation>{section}: 先端はこの上にあると推定されます。プローブを目で確認してください。</translation>
    </message>
    <message>
      <source>{section}: the tip is {gap:.2f} mm below its floor, as aligned.</source>
      <translation>{section}: 位置合わせ上、先端は底面より {gap:.2f} mm 下にあります。</translation>
    </message>
    <message>
      <source>{section}: the tip is {gap:.2f} mm above its floor.</source>
      <translation>{section}: 先端は底面から {gap:.2f} mm 上にあります。</translation>
    </message>
    <message>
      <source>The tip is over no known floor.</source>
      <translation>先端の真下に、位置が分かっている底面はありません。</translation>
    </message>
  </context>
  <context>
    <name>app/pictures/photographs.py</name>
    <message>
      <source>HEIC and AVIF pictures cannot be read. Save it as a JPEG.</source>
      <translation>HEIC と AVIF の画像は読み込めません。JPEG で保存し直してください。</translation>
    </message>
    <message>
      <source>This is not a picture in JPEG, PNG, TIFF, WebP or BMP.</source>
      <translation>JPEG、PNG、TIFF、WebP、BMP のいずれの画像でもありません。</translation>
    </message>
    <message>
      <source>The picture has {width} × {height} pixels, over the limit of {most} million. Save a smaller copy.</source>
      <translation>画像は {width} × {height} 画素で、上限の {most} メガピクセルを超えています。縮小して保存し直してください。</translation>
    </message>
    <message>
      <source>The picture is damaged or cut short. Copy it from the camera again.</source>
      <translation>画像が壊れているか、途中で切れています。カメラからコピーし直してください。</translation>
    </message>
  </context>
  <context>
    <name>app/pictures/shell_maps.py</name>
    <message>
      <source>Section</source>
      <translation>部位</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>時刻</translation>
    </message>
    <message>
      <source>Touches</source>
      <translation>接触点数</translation>
    </message>
    <message>
      <source>Lowest (mm)</source>
      <translation>最小 (mm)</translation>
    </message>
    <message>
      <source>Highest (mm)</source>
      <translation>最大 (mm)</translation>
    </message>
    <message>
      <source>Allowed (mm)</source>
      <translation>許容値 (mm)</translation>
    </message>
    <message>
      <source>The shell was not touched: depths count from the alignment.</source>
      <translation>外殻への接触は行っていません。深さは位置合わせを基準としています。</translation>
    </message>
    <message>
      <source>The shell has not been touched yet.</source>
      <translation>外殻にはまだ接触していません。</translation>
    </message>
    <message>
      <source>The bench had no contact sensor: depths count from the alignment.</source>
      <translation>測定系に接触センサがないため、深さは位置合わせを基準としています。</translation>
    </message>
    <message>
      <source>Found {lowest:+z.2f} to {highest:+z.2f} mm from the alignment, within ±{most:g} mm.</source>
      <translation>位置合わせからのずれは {lowest:+z.2f}～{highest:+z.2f} mm で、±{most:g} mm 以内です。</translation>
    </message>
    <message>
      <source>Found {lowest:+z.2f} to {highest:+z.2f} mm from the alignment, beyond ±{most:g} mm.</source>
      <translation>位置合わせからのずれは {lowest:+z.2f}～{highest:+z.2f} mm で、±{most:g} mm を超えています。</translation>
    </message>
  </context>
  <context>
    <name>app/pictures/worst_case.py</name>
    <message>
      <source>The bands' maps, added</source>
      <translation>各帯域の分布の合成</translation>
    </message>
    <message>
      <source>Maps added ({method}): {sar} W/kg</source>
      <translation>分布の和（{method}）: {sar} W/kg</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/capability.py</name>
    <message>
      <source>No</source>
      <translation>不可</translation>
    </message>
    <message>
      <source>Partly</source>
      <translation>一部可</translation>
    </message>
    <message>
      <source>Yes, with a caution</source>
      <translation>可（注意あり）</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>可</translation>
    </message>
    <message>
      <source>System check</source>
      <translation>システム確認</translation>
    </message>
    <message>
      <source>This bench cannot validly measure: {bands}.</source>
      <translation>この測定系では有効に測定できません: {bands}。</translation>
    </message>
    <message>
      <source>This bench may fail a check, depending on the peak's place, in: {bands}.</source>
      <translation>この測定系では、ピークの位置によって確認項目が不合格になります: {bands}。</translation>
    </message>
    <message>
      <source>This bench can validly measure every band of the plan.</source>
      <translation>この測定系で、試験計画のすべての帯域を有効に測定できます。</translation>
    </message>
    <message>
      <source>There is a caution for: {bands}.</source>
      <translation>注意事項があります: {bands}。</translation>
    </message>
    <message>
      <source>Put it right on the Bench page, or in the bench file.</source>
      <translation>「測定系」のページまたは測定系ファイルで修正してください。</translation>
    </message>
    <message>
      <source>With no contact sensor, depths count from the alignment. Above 3 GHz, a small error matters much.</source>
      <translation>接触センサがないため、深さは位置合わせを基準とします。3 GHz 超では、わずかな誤差も大きく影響します。</translation>
    </message>
    <message>
      <source>Fit a contact sensor, or align the shell when it is filled.</source>
      <translation>接触センサを取り付けるか、液剤を入れた状態で位置合わせをしてください。</translation>
    </message>
    <message>
      <source>No dipole lies within {share:g} % of the band's centre.</source>
      <translation>帯域の中心から {share:g} % 以内のダイポールがありません。</translation>
    </message>
    <message>
      <source>Enter one under Dipoles on the Bench page.</source>
      <translation>「測定系」のページの「ダイポール」に入力してください。</translation>
    </message>
    <message>
      <source>The mounted probe has no ConvF for {frequencies} MHz.</source>
      <translation>取り付けたプローブには {frequencies} MHz の ConvF がありません。</translation>
    </message>
    <message>
      <source>Have a probe ready that covers them: a test can use several.</source>
      <translation>対応するプローブを用意してください。1 つの試験で複数のプローブを使えます。</translation>
    </message>
    <message>
      <source>The probe's tip is too wide: {value} (needed: {limit}).</source>
      <translation>プローブの先端が太すぎます: {value}（要件: {limit}）。</translation>
    </message>
    <message>
      <source>Use a probe with a thinner tip.</source>
      <translation>先端がより細いプローブを使ってください。</translation>
    </message>
    <message>
      <source>The sensor cannot come nearer to the shell than {depth:.2f} mm, and the first layer must be within {limit:.2f} mm.</source>
      <translation>センサは外殻から {depth:.2f} mm までしか近づけませんが、第1層は {limit:.2f} mm 以内でなければなりません。</translation>
    </message>
    <message>
      <source>Use a probe whose sensor is nearer to its tip.</source>
      <translation>センサが先端により近いプローブを使ってください。</translation>
    </message>
    <message>
      <source>No zoom scan fits on the floor of this section.</source>
      <translation>この部位の底面にはズーム走査が収まりません。</translation>
    </message>
    <message>
      <source>Use a larger phantom.</source>
      <translation>より大きなファントムを使ってください。</translation>
    </message>
    <message>
      <source>The probe would be over {angle:g}° from the shell's normal for a peak in {share} % of the area.</source>
      <translation>範囲の {share} % では、そこにピークがあるとプローブが外殻の法線から {angle:g}° を超えて傾きます。</translation>
    </message>
    <message>
      <source>Move the phantom further into the travel, and align it again.</source>
      <translation>ファントムを可動範囲の内側へ移し、位置合わせをやり直してください。</translation>
    </message>
    <message>
      <source>Points of the area scan beyond the travel: {count}.</source>
      <translation>エリア走査の {count} 点が可動範囲の外にあります。</translation>
    </message>
    <message>
      <source>The zoom scan would leave the travel for a peak in {share} % of the area.</source>
      <translation>範囲の {share} % では、そこにピークがあるとズーム走査が可動範囲を外れます。</translation>
    </message>
    <message>
      <source>Use a slimmer probe, or a positioner that tilts it further.</source>
      <translation>より細いプローブか、より大きく傾けられる走査装置を使ってください。</translation>
    </message>
    <message>
      <source>Points of the area scan where the shell is in the way: {count}.</source>
      <translation>エリア走査の {count} 点で、プローブが外殻に干渉します。</translation>
    </message>
    <message>
      <source>The shell would be in the zoom scan's way for a peak in {share} % of the area.</source>
      <translation>範囲の {share} % では、そこにピークがあるとズーム走査でプローブが外殻に干渉します。</translation>
    </message>
    <message>
      <source>Three axes cannot tilt it: use five, with a tilt of {tilt}° or more.</source>
      <translation>3 軸ではプローブを傾けられません。{tilt}° 以上傾けられる 5 軸の装置を使ってください。</translation>
    </message>
    <message>
      <source>It needs a tilt of {tilt}°, and this positioner gives {most:g}°.</source>
      <translation>{tilt}° の傾斜が必要ですが、この装置では {most:g}° までです。</translation>
    </message>
    <message>
      <source>The wall leaves no room to tilt it: use a slimmer probe.</source>
      <translation>壁が近く、傾ける余地がありません。より細いプローブを使ってください。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/commissioning.py</name>
    <message>
      <source>by hand</source>
      <translation>手動</translation>
    </message>
    <message>
      <source>The way to ({place}) mm leaves the positioner's travel.</source>
      <translation>({place}) mm への経路が走査装置の可動範囲を外れます。</translation>
    </message>
    <message>
      <source>{section}: the probe cannot be lifted over the rim. Check its height and the travel.</source>
      <translation>{section}: プローブを外殻の縁より上に退避できません。縁の高さと可動範囲を確認してください。</translation>
    </message>
    <message>
      <source>While teaching, a step is at most {most:g} mm.</source>
      <translation>教示中の 1 回の移動量は {most:g} mm までです。</translation>
    </message>
    <message>
      <source>This bench has no contact sensor. If one is fitted, say so under Settings.</source>
      <translation>この測定系には接触センサがありません。取り付けてある場合は「設定」で指定してください。</translation>
    </message>
    <message>
      <source>the rim</source>
      <translation>外殻の縁</translation>
    </message>
    <message>
      <source>The way to ({place}) mm would touch: {obstacle}.</source>
      <translation>({place}) mm への経路で接触します: {obstacle}。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/consequences.py</name>
    <message>
      <source>Worked out again from their raw readings: {count} measurements.</source>
      <translation>生データから再計算する測定: {count} 件。</translation>
    </message>
    <message>
      <source>Owed again: {count} measurements ({names}).</source>
      <translation>再測定が必要な測定: {count} 件（{names}）。</translation>
    </message>
    <message>
      <source>No measurement has to be worked out or made again.</source>
      <translation>再計算や再測定が必要な測定はありません。</translation>
    </message>
    <message>
      <source>That adds {count} measurements, about {time} at the bench.</source>
      <translation>測定が {count} 件増えます。所要時間は約 {time}です。</translation>
    </message>
    <message>
      <source>Result: {before} → {after}</source>
      <translation>結果: {before} → {after}</translation>
    </message>
    <message>
      <source>A probe that is mounted anew may reach further. Verify the alignment before it moves.</source>
      <translation>プローブを付け直すと、先端の位置が変わることがあります。動かす前に位置合わせを検証してください。</translation>
    </message>
    <message>
      <source>It lowers a value or lifts a failure, so a warning will stand beside the verdict.</source>
      <translation>値が下がるか不合格が解消されるため、判定に警告が併記されます。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/entries.py</name>
    <message>
      <source>These values are older than this liquid's last check. Measure it anew.</source>
      <translation>この液剤の前回の確認より古い値です。測定し直してください。</translation>
    </message>
    <message>
      <source>The original edition has no rule for leaving a state out.</source>
      <translation>改正前の告示には、使用状態の省略に関する規定がありません。</translation>
    </message>
    <message>
      <source>“{state}” has already been measured higher than “{other}”.</source>
      <translation>「{state}」では、すでに「{other}」より高い値が測定されています。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/liquid_kit.py</name>
    <message>
      <source>The check liquid read wrongly. Calibrate again before measuring.</source>
      <translation>確認用液体の測定値が正しくありません。測定の前に較正し直してください。</translation>
    </message>
    <message>
      <source>Measure air, short and water first.</source>
      <translation>先に空気、短絡、水を測定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/measure.py</name>
    <message>
      <source>This bench has only a flat phantom (flat_only).</source>
      <translation>この測定系には平面ファントムしかありません（flat_only）。</translation>
    </message>
    <message>
      <source>The probe cannot reach the middle of the phantom. Check the alignment and the travel.</source>
      <translation>プローブがファントムの中央に届きません。位置合わせと可動範囲を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/mover.py</name>
    <message>
      <source>{section}: the way between two points leaves the travel.</source>
      <translation>{section}: 2 点間の経路が可動範囲を外れます。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/readiness.py</name>
    <message>
      <source>{value} (needed: {limit})</source>
      <translation>{value}（基準: {limit}）</translation>
    </message>
    <message>
      <source>Simulated: {roles}. Every result is marked as simulated.</source>
      <translation>模擬: {roles}。すべての結果に模擬と表示されます。</translation>
    </message>
    <message>
      <source>Instruments</source>
      <translation>機器</translation>
    </message>
    <message>
      <source>Connections</source>
      <translation>接続</translation>
    </message>
    <message>
      <source>Not working: {roles}.</source>
      <translation>応答なし: {roles}</translation>
    </message>
    <message>
      <source>Not tested since the program was started: {roles}.</source>
      <translation>起動後に接続テストをしていません: {roles}</translation>
    </message>
    <message>
      <source>Probe calibration</source>
      <translation>プローブ較正</translation>
    </message>
    <message>
      <source>Enter or load the probe's certificate.</source>
      <translation>プローブの較正証明書を入力するか、読み込んでください。</translation>
    </message>
    <message>
      <source>The certificate is for {span}, and today is {today}.</source>
      <translation>較正証明書の有効期間は {span} ですが、今日は {today} です。</translation>
    </message>
    <message>
      <source>Load the mesh of your SAM, or say that this bench has only a flat phantom.</source>
      <translation>使用する SAM のメッシュを読み込むか、平面ファントムのみの測定系に設定してください。</translation>
    </message>
    <message>
      <source>Alignment: {section}</source>
      <translation>位置合わせ: {section}</translation>
    </message>
    <message>
      <source>{taught} of 3 points are taught.</source>
      <translation>3 点中 {taught} 点を教示済みです。</translation>
    </message>
    <message>
      <source>Residuals: {residuals} mm.</source>
      <translation>残差: {residuals} mm。</translation>
    </message>
    <message>
      <source>Its floor, at ({place}) mm on the machine, lies outside the travel.</source>
      <translation>底面（機械座標 {place} mm）が可動範囲の外にあります。</translation>
    </message>
    <message>
      <source>Spacing: {value} (needed: {limit}).</source>
      <translation>点の間隔: {value}（基準: {limit}）。</translation>
    </message>
    <message>
      <source>Dipoles</source>
      <translation>ダイポール</translation>
    </message>
    <message>
      <source>Enter one near each band that you will test.</source>
      <translation>試験する各帯域に近いダイポールを入力してください。</translation>
    </message>
    <message>
      <source>Dipole</source>
      <translation>ダイポール</translation>
    </message>
    <message>
      <source>Not in date: {names}.</source>
      <translation>有効期間外: {names}</translation>
    </message>
    <message>
      <source>Calibration of the equipment</source>
      <translation>測定装置の較正</translation>
    </message>
    <message>
      <source>Laboratory</source>
      <translation>試験所</translation>
    </message>
    <message>
      <source>The report's cover will lack its name.</source>
      <translation>報告書の表紙に試験所名が入りません。</translation>
    </message>
    <message>
      <source>The report will list no serial number or calibration of the instruments.</source>
      <translation>報告書に機器の製造番号と較正情報が載りません。</translation>
    </message>
    <message>
      <source>Equipment</source>
      <translation>測定装置</translation>
    </message>
    <message>
      <source>Enter or load the laboratory's budget.</source>
      <translation>試験所の不確かさバジェットを入力するか、読み込んでください。</translation>
    </message>
    <message>
      <source>Every reported value will be raised for it.</source>
      <translation>その分、すべての報告値が引き上げられます。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/revising.py</name>
    <message>
      <source>Record {number} is no reading of the room, liquid check or forward power.</source>
      <translation>記録 {number} は、環境の記録、液剤確認、進行波電力のいずれでもありません。</translation>
    </message>
    <message>
      <source>“{name}” cannot be corrected.</source>
      <translation>「{name}」は訂正できません。</translation>
    </message>
    <message>
      <source>The session has gone on since you looked at it. Review it again.</source>
      <translation>表示した後にセッションが更新されています。もう一度レビューしてください。</translation>
    </message>
    <message>
      <source>This session was approved by {name}, and is closed.</source>
      <translation>このセッションは {name} が承認し、確定済みです。</translation>
    </message>
    <message>
      <source>Only a correction, with its reason, opens it again, and voids the approval.</source>
      <translation>再び開けるのは理由を添えて訂正する場合だけで、そのとき承認は失効します。</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/rig.py</name>
    <message>
      <source>The bench has no probe certificate. Enter or load one first.</source>
      <translation>測定系にプローブの較正証明書がありません。先に入力するか、読み込んでください。</translation>
    </message>
    <message>
      <source>RF MAY STILL BE ON. Switch it off by hand. {fault}</source>
      <translation>【危険】RF が出力されたままの可能性があります。手動で停止してください。{fault}</translation>
    </message>
    <message>
      <source>THE PROBE MAY STILL BE MOVING. Keep clear, or use the emergency stop. {fault}</source>
      <translation>プローブがまだ動いているおそれがあります。近づかないか、非常停止を使ってください。{fault}</translation>
    </message>
  </context>
  <context>
    <name>app/procedure/shell_finder.py</name>
    <message>
      <source>{section}: no contact where the shell was found before.</source>
      <translation>{section}: 前回外殻を検出した位置で接触しませんでした。</translation>
    </message>
    <message>
      <source>Try the contact sensor by hand. If it works, the shell has sunk: go on, and it is found anew.</source>
      <translation>接触センサを手で試してください。正常なら外殻が下がっています。続行すると検出し直します。</translation>
    </message>
    <message>
      <source>it was not met within {most:g} mm, or the contact sensor has failed</source>
      <translation>{most:g} mm 以内で接触しなかったか、接触センサが故障しています</translation>
    </message>
    <message>
      <source>it was met {offset:+.2f} mm from there, and ±{most:g} mm is allowed</source>
      <translation>{offset:+.2f} mm ずれた位置で接触しました（許容値 ±{most:g} mm）</translation>
    </message>
    <message>
      <source>{section}: the shell is not where its alignment says: {found}. Teach a new alignment, then continue.</source>
      <translation>{section}: 外殻が位置合わせどおりの位置にありません: {found}。位置合わせをやり直してから続行してください。</translation>
    </message>
    <message>
      <source>{section}: the shell is found in another place at every touch. Fix the phantom and the probe firmly, and check the mesh; then teach a new alignment.</source>
      <translation>{section}: 接触のたびに外殻の位置が変わります。ファントムとプローブをしっかり固定し、メッシュを確認してから、位置合わせをやり直してください。</translation>
    </message>
  </context>
  <context>
    <name>app/report/annexes.py</name>
    <message>
      <source>Only each band's highest measurement in each exposure is plotted: {shown} of {made}. The session holds them all.</source>
      <translation>ばく露ごと、帯域ごとの最大値の測定のみを掲載します（{made} 件中 {shown} 件）。全測定はセッションに保存されています。</translation>
    </message>
    <message>
      <source>Photograph {number}. {subject}: {caption}</source>
      <translation>写真 {number}　{subject}: {caption}</translation>
    </message>
    <message>
      <source>None.</source>
      <translation>なし。</translation>
    </message>
    <message>
      <source>Plots show SAR as measured. Orange: the source's outline. Dashed: zoom scans. Red: 10 g cubes. Dots: readings. In the shaded depths, SAR is extrapolated.</source>
      <translation>図は補正前の SAR を示します。橙線は波源の外形、破線はズーム走査の範囲、赤線は 10 g 立方体、点は測定点です。網掛けの深さの SAR は外挿値です。</translation>
    </message>
    <message>
      <source>No. {number}</source>
      <translation>No. {number}</translation>
    </message>
    <message>
      <source>Estimated field</source>
      <translation>推定分布</translation>
    </message>
    <message>
      <source>Seen from above</source>
      <translation>上から見た図</translation>
    </message>
    <message>
      <source>Area scan</source>
      <translation>エリア走査</translation>
    </message>
    <message>
      <source>{step:.1f} mm steps</source>
      <translation>{step:.1f} mm 間隔</translation>
    </message>
  </context>
  <context>
    <name>app/report/blocks.py</name>
    <message>
      <source>yes</source>
      <translation>はい</translation>
    </message>
    <message>
      <source>no</source>
      <translation>いいえ</translation>
    </message>
  </context>
  <context>
    <name>app/report/charts.py</name>
    <message>
      <source>Decay with depth</source>
      <translation>深さ方向の減衰</translation>
    </message>
    <message>
      <source>Depth (mm)</source>
      <translation>深さ (mm)</translation>
    </message>
  </context>
  <context>
    <name>app/report/conditions.py</name>
    <message>
      <source>Model</source>
      <translation>型名</translation>
    </message>
    <message>
      <source>Type of device</source>
      <translation>機器の種類</translation>
    </message>
    <message>
      <source>Maker</source>
      <translation>製造者</translation>
    </message>
    <message>
      <source>Serial number</source>
      <translation>製造番号</translation>
    </message>
    <message>
      <source>Hardware version</source>
      <translation>ハードウェアの版</translation>
    </message>
    <message>
      <source>Software version</source>
      <translation>ソフトウェアの版</translation>
    </message>
    <message>
      <source>Battery</source>
      <translation>バッテリー</translation>
    </message>
    <message>
      <source>Accessories</source>
      <translation>付属品</translation>
    </message>
    <message>
      <source>Size (mm)</source>
      <translation>寸法 (mm)</translation>
    </message>
    <message>
      <source>States of use</source>
      <translation>使用状態</translation>
    </message>
    <message>
      <source>Retractable antenna</source>
      <translation>収納可能な空中線</translation>
    </message>
    <message>
      <source>Sent together</source>
      <translation>同時送信</translation>
    </message>
    <message>
      <source>Exposures and positions</source>
      <translation>ばく露と設置位置</translation>
    </message>
    <message>
      <source>Bands and modes</source>
      <translation>帯域とモード</translation>
    </message>
    <message>
      <source>Declared (dBm)</source>
      <translation>申告値 (dBm)</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>未指定</translation>
    </message>
    <message>
      <source>Liquid depth (mm)</source>
      <translation>液剤の深さ (mm)</translation>
    </message>
    <message>
      <source>Free of bubbles</source>
      <translation>気泡なし</translation>
    </message>
    <message>
      <source>By</source>
      <translation>実施者</translation>
    </message>
    <message>
      <source>Factor</source>
      <translation>補正倍率</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>結果</translation>
    </message>
    <message>
      <source>Pass</source>
      <translation>合格</translation>
    </message>
    <message>
      <source>Fail</source>
      <translation>不合格</translation>
    </message>
    <message>
      <source>typed</source>
      <translation>手入力</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>入力元</translation>
    </message>
    <message>
      <source>No longer counts: {reason}</source>
      <translation>失効: {reason}</translation>
    </message>
    <message>
      <source>A dipole's 10 g SAR, in W/kg, is normalised to 1 W of forward power and compared with its target. The plots are in Annex A.</source>
      <translation>ダイポールの 10 g SAR（W/kg）を進行波電力 1 W 当たりに換算し、目標値と比較します。分布図は附属書 A にあります。</translation>
    </message>
    <message>
      <source>No.</source>
      <translation>No.</translation>
    </message>
    <message>
      <source>Spacing (mm)</source>
      <translation>間隔 (mm)</translation>
    </message>
    <message>
      <source>Power (mW)</source>
      <translation>電力 (mW)</translation>
    </message>
    <message>
      <source>At 1 W</source>
      <translation>1 W 換算</translation>
    </message>
  </context>
  <context>
    <name>app/report/content.py</name>
    <message>
      <source>Summary of results</source>
      <translation>結果の概要</translation>
    </message>
    <message>
      <source>By exposure and band</source>
      <translation>ばく露別・帯域別の最大値</translation>
    </message>
    <message>
      <source>Simultaneous transmission</source>
      <translation>複数帯域同時送信</translation>
    </message>
    <message>
      <source>From the measured value to the reported one</source>
      <translation>測定値から報告値までの計算</translation>
    </message>
    <message>
      <source>Warnings and remarks</source>
      <translation>警告と備考</translation>
    </message>
    <message>
      <source>Device under test</source>
      <translation>測定対象無線設備</translation>
    </message>
    <message>
      <source>Equipment and calibration</source>
      <translation>測定装置と較正</translation>
    </message>
    <message>
      <source>Conditions of the test</source>
      <translation>測定環境とファントム</translation>
    </message>
    <message>
      <source>Environment</source>
      <translation>環境条件</translation>
    </message>
    <message>
      <source>Surface of the shell</source>
      <translation>外殻の表面</translation>
    </message>
    <message>
      <source>Liquids</source>
      <translation>ファントム液剤</translation>
    </message>
    <message>
      <source>System checks</source>
      <translation>システム確認</translation>
    </message>
    <message>
      <source>Channels, conducted power and scaling</source>
      <translation>チャネル、空中線電力、スケーリング</translation>
    </message>
    <message>
      <source>Test channels</source>
      <translation>測定チャネル</translation>
    </message>
    <message>
      <source>Conducted power and scaling</source>
      <translation>空中線電力とスケーリング</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>測定結果</translation>
    </message>
    <message>
      <source>Measurements in full</source>
      <translation>本測定</translation>
    </message>
    <message>
      <source>Screened conditions</source>
      <translation>スクリーニングした試験条件</translation>
    </message>
    <message>
      <source>Frequency sweep</source>
      <translation>周波数掃引</translation>
    </message>
    <message>
      <source>Checks</source>
      <translation>確認項目</translation>
    </message>
    <message>
      <source>Uncertainty budget</source>
      <translation>不確かさバジェット</translation>
    </message>
    <message>
      <source>Corrections and deviations</source>
      <translation>訂正と逸脱</translation>
    </message>
    <message>
      <source>Changes and corrections</source>
      <translation>変更と訂正</translation>
    </message>
    <message>
      <source>Omissions, repeats and other departures</source>
      <translation>省略、再測定、その他の逸脱</translation>
    </message>
    <message>
      <source>Readings of the notice that were applied</source>
      <translation>適用した告示の解釈</translation>
    </message>
    <message>
      <source>Plots of the system checks and of ambient noise</source>
      <translation>システム確認と周囲雑音の分布図</translation>
    </message>
    <message>
      <source>Plots of the measurements</source>
      <translation>各測定の分布図</translation>
    </message>
    <message>
      <source>Photographs</source>
      <translation>写真</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>目次</translation>
    </message>
    <message>
      <source>Annex {letter}. {title}</source>
      <translation>附属書 {letter}　{title}</translation>
    </message>
    <message>
      <source>End of the report</source>
      <translation>以上</translation>
    </message>
    <message>
      <source>INCOMPLETE TEST</source>
      <translation>試験未完了</translation>
    </message>
    <message>
      <source>INVALID TEST</source>
      <translation>試験無効</translation>
    </message>
    <message>
      <source>EXCEEDS THE LIMIT</source>
      <translation>許容値超過</translation>
    </message>
    <message>
      <source>REJECTED</source>
      <translation>差戻し</translation>
    </message>
    <message>
      <source>BY TODAY’S RULES: {verdict}</source>
      <translation>現行の規則による判定: {verdict}</translation>
    </message>
    <message>
      <source>TODAY’S VALUE DIFFERS</source>
      <translation>現行の計算値と相違あり</translation>
    </message>
  </context>
  <context>
    <name>app/report/cover.py</name>
    <message>
      <source>Test report: specific absorption rate (SAR)</source>
      <translation>試験報告書: 比吸収率（SAR）</translation>
    </message>
    <message>
      <source>Some conditions were only screened, and are shown by upper bounds to be lower. See Results.</source>
      <translation>一部の試験条件はスクリーニングのみを行い、上限値によりこれより低いことを確認しました。「測定結果」を参照してください。</translation>
    </message>
    <message>
      <source>Signatures</source>
      <translation>署名</translation>
    </message>
    <message>
      <source>The results hold for the sample that was tested. Pass this report on only as a whole.</source>
      <translation>結果は試験した供試品についてのものです。本報告書は全体でお取り扱いください。</translation>
    </message>
    <message>
      <source>Session</source>
      <translation>セッション</translation>
    </message>
    <message>
      <source>Digest (SHA-256)</source>
      <translation>ダイジェスト (SHA-256)</translation>
    </message>
    <message>
      <source>MIC Notice No. 324 of 2013: {edition}; body and limbs by recalled practice</source>
      <translation>平成25年総務省告示第324号（{edition}）。胴体と四肢は慣行（原典未照合）による</translation>
    </message>
    <message>
      <source>MIC Notice No. 324 of 2013, part 3: {edition}</source>
      <translation>平成25年総務省告示第324号 第三項（{edition}）</translation>
    </message>
    <message>
      <source>not entered</source>
      <translation>未入力</translation>
    </message>
    <message>
      <source>Report number</source>
      <translation>報告書番号</translation>
    </message>
    <message>
      <source>Applicant</source>
      <translation>申請者</translation>
    </message>
    <message>
      <source>Device</source>
      <translation>測定対象</translation>
    </message>
    <message>
      <source>Sample received on</source>
      <translation>供試品の受領日</translation>
    </message>
    <message>
      <source>Measured on</source>
      <translation>測定日時</translation>
    </message>
    <message>
      <source>Date of issue</source>
      <translation>発行日</translation>
    </message>
    <message>
      <source>Approval</source>
      <translation>承認</translation>
    </message>
    <message>
      <source>not approved</source>
      <translation>未承認</translation>
    </message>
    <message>
      <source>Further warnings, in the summary: {count}.</source>
      <translation>このほかに警告が {count} 件あります。「結果の概要」を参照してください。</translation>
    </message>
    <message>
      <source>Tested by</source>
      <translation>測定者</translation>
    </message>
    <message>
      <source>Checked by</source>
      <translation>確認者</translation>
    </message>
    <message>
      <source>Approved by</source>
      <translation>承認者</translation>
    </message>
    <message>
      <source>Full name</source>
      <translation>氏名</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>日付</translation>
    </message>
    <message>
      <source>Signature or seal</source>
      <translation>署名または押印</translation>
    </message>
  </context>
  <context>
    <name>app/report/equipment.py</name>
    <message>
      <source>Phantom, holder and positioner</source>
      <translation>ファントム、保持器、走査装置</translation>
    </message>
    <message>
      <source>Instruments, as they identified themselves</source>
      <translation>各機器が応答した識別情報</translation>
    </message>
    <message>
      <source>Role</source>
      <translation>役割</translation>
    </message>
    <message>
      <source>Instrument</source>
      <translation>機器</translation>
    </message>
    <message>
      <source>out of calibration</source>
      <translation>較正期間外</translation>
    </message>
    <message>
      <source>Calibrated on</source>
      <translation>較正日</translation>
    </message>
    <message>
      <source>Calibration due</source>
      <translation>較正の有効期限</translation>
    </message>
    <message>
      <source>Used on</source>
      <translation>使用日</translation>
    </message>
    <message>
      <source>Flat phantom</source>
      <translation>平面ファントム</translation>
    </message>
    <message>
      <source>Shell is the SAM</source>
      <translation>外殻は SAM 形状</translation>
    </message>
    <message>
      <source>elliptical</source>
      <translation>楕円形</translation>
    </message>
    <message>
      <source>rectangular</source>
      <translation>矩形</translation>
    </message>
    <message>
      <source>Holder</source>
      <translation>保持器</translation>
    </message>
    <message>
      <source>Positioning accuracy (mm)</source>
      <translation>位置決め精度 (mm)</translation>
    </message>
    <message>
      <source>The lab's own practice figures</source>
      <translation>試験所独自の慣行値</translation>
    </message>
    <message>
      <source>Probe</source>
      <translation>電界プローブ</translation>
    </message>
    <message>
      <source>Used at (MHz)</source>
      <translation>使用周波数 (MHz)</translation>
    </message>
    <message>
      <source>Tip diameter (mm)</source>
      <translation>先端の直径 (mm)</translation>
    </message>
    <message>
      <source>Boundary effect α</source>
      <translation>境界効果 α</translation>
    </message>
  </context>
  <context>
    <name>app/report/exposures.py</name>
    <message>
      <source>limit {limit:g} W/kg</source>
      <translation>許容値 {limit:g} W/kg</translation>
    </message>
    <message>
      <source>Measured (W/kg)</source>
      <translation>測定値 (W/kg)</translation>
    </message>
    <message>
      <source>Reported (W/kg)</source>
      <translation>報告値 (W/kg)</translation>
    </message>
    <message>
      <source>Limit (W/kg)</source>
      <translation>許容値 (W/kg)</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>判定</translation>
    </message>
    <message>
      <source>Positions</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>Left out, and why</source>
      <translation>省略した面と理由</translation>
    </message>
    <message>
      <source>The rules for body and limbs are recalled practice, not the notice's text; see the readings.</source>
      <translation>胴体と四肢の規則は告示の本文ではなく、慣行（原典未照合）によります。告示の解釈の節を参照してください。</translation>
    </message>
  </context>
  <context>
    <name>app/report/figures.py</name>
    <message>
      <source>Zoom scan: first layer</source>
      <translation>ズーム走査: 第1層</translation>
    </message>
    <message>
      <source>Along (mm)</source>
      <translation>横方向 (mm)</translation>
    </message>
    <message>
      <source>Across (mm)</source>
      <translation>縦方向 (mm)</translation>
    </message>
  </context>
  <context>
    <name>app/report/parameters.py</name>
    <message>
      <source>Superseded by No. {number}: {reason}</source>
      <translation>No. {number} に差替え済み: {reason}</translation>
    </message>
    <message>
      <source>record {number}</source>
      <translation>レコード {number}</translation>
    </message>
    <message>
      <source>duty {duty:g}</source>
      <translation>デューティ比 {duty:g}</translation>
    </message>
    <message>
      <source>Signal</source>
      <translation>信号</translation>
    </message>
    <message>
      <source>liquid {low:.1f} – {high:.1f} °C</source>
      <translation>液剤 {low:.1f} – {high:.1f} °C</translation>
    </message>
    <message>
      <source>room {temperature:g} °C</source>
      <translation>室温 {temperature:g} °C</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>温度</translation>
    </message>
    <message>
      <source>Planned area</source>
      <translation>計画範囲</translation>
    </message>
    <message>
      <source>{size} mm; {count} points in all</source>
      <translation>{size} mm、全 {count} 点</translation>
    </message>
    <message>
      <source>{step:.1f} mm steps; {layers} layers, {first:.1f} – {last:.1f} mm</source>
      <translation>{step:.1f} mm 間隔、{layers} 層（{first:.1f} – {last:.1f} mm）</translation>
    </message>
    <message>
      <source>Zoom grid</source>
      <translation>ズーム走査の格子</translation>
    </message>
    <message>
      <source>10 g estimate</source>
      <translation>10 g 推定値</translation>
    </message>
    <message>
      <source>10 g measured</source>
      <translation>10 g 測定値</translation>
    </message>
    <message>
      <source>Liquid correction</source>
      <translation>液剤の補正</translation>
    </message>
    <message>
      <source>Scaling</source>
      <translation>スケーリング</translation>
    </message>
    <message>
      <source>not scaled</source>
      <translation>スケーリングなし</translation>
    </message>
    <message>
      <source>10 g bound</source>
      <translation>10 g 上限値</translation>
    </message>
    <message>
      <source>no bound</source>
      <translation>上限値なし</translation>
    </message>
    <message>
      <source>10 g scaled</source>
      <translation>10 g スケーリング値</translation>
    </message>
    <message>
      <source>10 g corrected</source>
      <translation>10 g 補正後</translation>
    </message>
    <message>
      <source>spacing {spacing:g} mm</source>
      <translation>間隔 {spacing:g} mm</translation>
    </message>
    <message>
      <source>Forward power</source>
      <translation>進行波電力</translation>
    </message>
    <message>
      <source>1 g measured</source>
      <translation>1 g 測定値</translation>
    </message>
    <message>
      <source>Power drift</source>
      <translation>電力ドリフト</translation>
    </message>
    <message>
      <source>Layer 2 over layer 1</source>
      <translation>第2層／第1層</translation>
    </message>
  </context>
  <context>
    <name>app/report/pdf.py</name>
    <message>
      <source>Report No. {number}</source>
      <translation>報告書番号 {number}</translation>
    </message>
    <message>
      <source>The disk is full, or the file may not grow.</source>
      <translation>ディスクがいっぱいか、ファイルサイズが制限されています。</translation>
    </message>
    <message>
      <source>Page {page} of {pages}</source>
      <translation>{page} / {pages} ページ</translation>
    </message>
  </context>
  <context>
    <name>app/report/readings.py</name>
    <message>
      <source>Change is counted from the liquid check that a measurement relies on: every temperature logged up to that measurement's end, and the properties at the next check of that liquid. The next check's temperature is not held against measurements that had already ended.</source>
      <translation>変化は、測定が依拠する液剤確認を起点とします。対象は、その測定の終了までに記録したすべての温度と、同じ液剤の次回の確認における電気的特性です。次回の確認時の温度は、すでに終了した測定の判定には用いません。</translation>
    </message>
    <message>
      <source>Reflected SAR, as a share of 0.4 W/kg, replaces the budget's row for reflections if it is larger.</source>
      <translation>反射による SAR の 0.4 W/kg に対する割合が、不確かさバジェットの反射の行より大きい場合は、その行を置き換えます。</translation>
    </message>
    <message>
      <source>Reflections are compared with the highest value of the test.</source>
      <translation>反射の影響は、試験で得られた最大の値と比較します。</translation>
    </message>
    <message>
      <source>ΔSAR is taken as the error of the reading. When it is negative, SAR is multiplied by 1 − ΔSAR/100; a result is never lowered. The other reading multiplies by 1 + ΔSAR/100 when it is positive.</source>
      <translation>ΔSAR は計測値の誤差と解釈します。負の場合は SAR に 1 − ΔSAR/100 を乗じ、結果を下げる補正は行いません。別の解釈では、正の場合に 1 + ΔSAR/100 を乗じます。</translation>
    </message>
    <message>
      <source>The highest position is taken within each exposure, band, mode, transmit antenna, state and antenna state, by the values that decide, and ties all count. The band's edges give the number of frequencies; its outermost channels stand for them.</source>
      <translation>最大の値を測定した位置は、ばく露、帯域、モード、送信空中線、使用状態、空中線の状態ごとに判定用の値で決め、同値の位置はすべて対象とします。測定数は帯域の最高周波数と最低周波数から求め、測定には両端のチャネルを用います。</translation>
    </message>
    <message>
      <source>Each condition is settled by itself, a volume scan taking precedence. Its value is the worst over every choice of one measured mode and frequency per band, each with its own correction; a choice whose plain sum is under the worst value found needs no closer look. Area scans are compared at the shell. The region of 5(4) is a box, and a volume scan stands only while the measurements that it was planned from do.</source>
      <translation>条件ごとに個別に確定し、立方体走査を優先します。各帯域から測定済みのモードと周波数を一つずつ選ぶすべての組合せについて、それぞれの補正を適用し、最悪値をその条件の値とします。単純和が既知の最悪値を下回る組合せは、詳しい評価を要しません。エリア走査は外殻面で比較します。5(4) の領域は直方体とし、立方体走査は、その計画の基になった測定が有効である間に限り有効とします。</translation>
    </message>
    <message>
      <source>A later entry is a change, true from then on, or a correction, true all along. After a correction, what rests on a figure used in arithmetic is worked out again from the raw readings; what rests on something that steered the bench is measured again, unless the difference is within tolerance; and checks are judged again. Readings are never corrected, nothing is overwritten, and what exceeded is never dropped. A withdrawn or disowned check vouches for nothing.</source>
      <translation>後からの入力は、その時点から有効な「変更」か、当初に遡る「訂正」のいずれかです。訂正後は、計算に用いた数値に依拠する結果を生データから再計算します。測定系の動作を左右した事項に依拠する測定は、差が許容範囲内の場合を除いて再測定します。確認項目は判定し直します。測定した生データの訂正や記録の上書きは行わず、許容値を超えた結果を除外することもありません。取り消した確認や無効にした確認は、測定の裏付けになりません。</translation>
    </message>
    <message>
      <source>The source of the notice omits the phantom's shape, the handset's positions and the scanning procedure. For these, common laboratory practice after IEC 62209-1 is followed; such checks are marked as practice.</source>
      <translation>参照した告示の資料では、ファントムの形状、端末の設置位置、走査手順が省略されています。これらは IEC 62209-1 に準じた試験所の一般的な慣行に従い、該当する確認項目には「慣行」と表示します。</translation>
    </message>
    <message>
      <source>The source of the notice omits body and limbs. The flat phantom, the faces, the gap and the scanning procedure follow laboratory practice after IEC 62209-2, as recalled and not checked against that standard. The notice's other clauses are applied with the face as the position, and a share of the limit in place of 1 W/kg. Each exposure is judged against its own limit, and bands are added only within one exposure and face.</source>
      <translation>参照した告示の資料には胴体と四肢の部分がありません。平面ファントム、測定面、離隔距離、走査手順は IEC 62209-2 に準じた試験所の慣行によりますが、記憶に基づくもので、同規格とは照合していません。告示のその他の条項は、測定面を位置とみなし、1 W/kg を許容値の一定割合に読み替えて適用します。各ばく露はそれぞれの許容値で判定し、帯域の合算は同じばく露、同じ測定面の中でのみ行います。</translation>
    </message>
    <message>
      <source>The dipole's spacing, from its axis to the liquid, is recalled practice unless its certificate states one.</source>
      <translation>ダイポールの軸から液剤までの間隔は、較正証明書に記載がない限り、慣行（原典未照合）によります。</translation>
    </message>
    <message>
      <source>The notice does not ask for scaling. A value is multiplied by the tune-up limit over the conducted power, and by the highest duty over the tested one; neither factor is ever under 1. The scaled value decides the verdict, the further frequencies and the sums.</source>
      <translation>告示はスケーリングを求めていません。測定値に、出力上限と空中線電力の比、および最大デューティ比と試験時のデューティ比の比を乗じます。どちらの係数も 1 未満にはしません。判定、追加の周波数、合算にはスケーリング値を使います。</translation>
    </message>
    <message>
      <source>Clause</source>
      <translation>条項</translation>
    </message>
    <message>
      <source>Reading</source>
      <translation>解釈</translation>
    </message>
    <message>
      <source>Mending a mistake</source>
      <translation>誤りの訂正</translation>
    </message>
    <message>
      <source>A liquid correction is in play. Under the other reading of 3(1)c, the reported SAR is {sar} W/kg.</source>
      <translation>液剤の補正が関係しています。3(1)c をもう一方の解釈で読むと、報告 SAR は {sar} W/kg です。</translation>
    </message>
    <message>
      <source>Practice</source>
      <translation>慣行</translation>
    </message>
    <message>
      <source>Recalled practice</source>
      <translation>慣行（原典未照合）</translation>
    </message>
  </context>
  <context>
    <name>app/report/results.py</name>
    <message>
      <source>SAR is in W/kg. The 1 g value is as measured, and is given for information.</source>
      <translation>SAR の単位は W/kg です。1 g 値は補正前の測定値で、参考として示します。</translation>
    </message>
    <message>
      <source>Each band's highest value is in bold. Screenings, volume scans and superseded measurements are numbered along with these, and listed further on.</source>
      <translation>太字は各帯域の最大値です。スクリーニング、立方体走査、差替え済みの測定も通し番号に含まれ、後の節に掲載しています。</translation>
    </message>
    <message>
      <source>These conditions were screened: few points give an estimate, and a statistical upper bound. A bounded condition was not measured in full, because its bound is under the highest value of its band, transmit antenna and exposure, or under the detection limit; 4(2)a is taken to allow this. That highest value is measured in full, and so is each group's highest sum. No estimate or bound is a reported value.</source>
      <translation>次の試験条件はスクリーニングを行い、少ない測定点から推定値と統計的な上限値を求めました。「上限値で確定」の条件は、上限値が同じ帯域・送信空中線・ばく露の最大値または検出限界を下回るため、4(2)a により本測定を省略できると解釈しています。その最大値と、同時送信の各組の最大の和は本測定で求めます。推定値と上限値は報告値には用いません。</translation>
    </message>
    <message>
      <source>Estimates and bounds are in W/kg, corrected for the liquid and scaled.</source>
      <translation>推定値と上限値の単位は W/kg で、液剤補正とスケーリングを含みます。</translation>
    </message>
    <message>
      <source>in full: No. {number}</source>
      <translation>本測定: No. {number}</translation>
    </message>
    <message>
      <source>not used</source>
      <translation>不使用</translation>
    </message>
    <message>
      <source>screened again: No. {number}</source>
      <translation>再実施: No. {number}</translation>
    </message>
    <message>
      <source>bounded</source>
      <translation>上限値で確定</translation>
    </message>
    <message>
      <source>not yet bounded</source>
      <translation>未確定</translation>
    </message>
    <message>
      <source>Estimate</source>
      <translation>推定値</translation>
    </message>
    <message>
      <source>Bound</source>
      <translation>上限値</translation>
    </message>
    <message>
      <source>These conditions called for further frequencies, under 4(2)c.</source>
      <translation>次の試験条件では、4(2)c により他の周波数の測定が必要になりました。</translation>
    </message>
    <message>
      <source>The plots show what was measured in full.</source>
      <translation>図には本測定の値だけを示します。</translation>
    </message>
    <message>
      <source>Red: the limit. Grey: from here up, further frequencies are owed.</source>
      <translation>赤線は許容値、灰色の線は他の周波数の測定が必要になる値です。</translation>
    </message>
    <message>
      <source>no longer owed</source>
      <translation>測定不要</translation>
    </message>
    <message>
      <source>Condition</source>
      <translation>試験条件</translation>
    </message>
    <message>
      <source>Power (dBm)</source>
      <translation>電力 (dBm)</translation>
    </message>
    <message>
      <source>Tune-up (dBm)</source>
      <translation>出力上限 (dBm)</translation>
    </message>
    <message>
      <source>Scaling factor</source>
      <translation>スケーリング係数</translation>
    </message>
    <message>
      <source>10 g scaled (decides)</source>
      <translation>10 g 判定値</translation>
    </message>
    <message>
      <source>Drift (%)</source>
      <translation>ドリフト (%)</translation>
    </message>
    <message>
      <source>Liquid factor</source>
      <translation>液剤補正係数</translation>
    </message>
    <message>
      <source>measured {sar}</source>
      <translation>測定値 {sar}</translation>
    </message>
    <message>
      <source>Band and mode</source>
      <translation>帯域とモード</translation>
    </message>
    <message>
      <source>over the limit</source>
      <translation>許容値超過</translation>
    </message>
    <message>
      <source>owed again</source>
      <translation>要再測定</translation>
    </message>
  </context>
  <context>
    <name>app/report/scaling.py</name>
    <message>
      <source>Nothing was scaled: the plan gives no tune-up limit or highest duty, so values are this sample's own.</source>
      <translation>スケーリングは行っていません。試験計画に出力上限も最大デューティ比もないため、値はこの供試品そのものの値です。</translation>
    </message>
    <message>
      <source>Values are scaled to the maker's maximum power and duty. The verdict uses the scaled values, not the measured ones.</source>
      <translation>値は製造者の定める最大の電力とデューティ比にスケーリングしています。判定には測定値ではなくスケーリング値を使います。</translation>
    </message>
    <message>
      <source>Edges (MHz)</source>
      <translation>帯域端 (MHz)</translation>
    </message>
    <message>
      <source>Channel width (MHz)</source>
      <translation>チャネル幅 (MHz)</translation>
    </message>
    <message>
      <source>Centre channel (MHz)</source>
      <translation>中央チャネル (MHz)</translation>
    </message>
    <message>
      <source>Further channels (MHz)</source>
      <translation>その他のチャネル (MHz)</translation>
    </message>
    <message>
      <source>Conducted (dBm)</source>
      <translation>空中線電力 (dBm)</translation>
    </message>
  </context>
  <context>
    <name>app/report/strips.py</name>
    <message>
      <source>{caption} (continued)</source>
      <translation>{caption}（続き）</translation>
    </message>
  </context>
  <context>
    <name>app/report/summary.py</name>
    <message>
      <source>The highest reported SAR of each band alone, in W/kg over any 10 g.</source>
      <translation>各帯域を単独で送信したときの報告 SAR 値の最大値です（任意の 10 g 平均、W/kg）。</translation>
    </message>
    <message>
      <source>* So far: measurements are still owed, and may give a higher value.</source>
      <translation>* 暫定値です。未了の測定があり、より高い値になることがあります。</translation>
    </message>
    <message>
      <source>These values were measured in full. Other conditions were only screened, and are shown by upper bounds to be lower: {count}. They are listed under Results.</source>
      <translation>これらの値は本測定によるものです。このほかの {count} 件はスクリーニングのみを行い、上限値によってこれより低いことを確認しています（「測定結果」を参照）。</translation>
    </message>
    <message>
      <source>The highest condition of each group of bands that are sent together. SAR is in W/kg.</source>
      <translation>同時に送信する帯域の組ごとに、最大となる試験条件を示します。SAR の単位は W/kg です。</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>帯域</translation>
    </message>
    <message>
      <source>Bands alone</source>
      <translation>帯域単独</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>方法</translation>
    </message>
    <message>
      <source>not settled yet</source>
      <translation>未確定</translation>
    </message>
    <message>
      <source>This edition has no clause 5, so bands that are sent together were not combined.</source>
      <translation>この版には第5項がないため、同時に送信する帯域は合算していません。</translation>
    </message>
    <message>
      <source>No bands were declared to be sent together.</source>
      <translation>同時に送信する帯域は申告されていません。</translation>
    </message>
    <message>
      <source>Remarks</source>
      <translation>備考</translation>
    </message>
    <message>
      <source>not measured</source>
      <translation>未測定</translation>
    </message>
  </context>
  <context>
    <name>app/report/sums.py</name>
    <message>
      <source>SAR is in W/kg. Under each band's value stands the measurement that gave it.</source>
      <translation>SAR の単位は W/kg です。各帯域の値の下に、その値を得た測定を示します。</translation>
    </message>
    <message>
      <source>Scaled values are added, and only within one exposure and position.</source>
      <translation>合算にはスケーリング値を使い、同じばく露、同じ位置の中でのみ行います。</translation>
    </message>
    <message>
      <source>A value with ≤ rests on a screening's bound.</source>
      <translation>≤ の付いた値は、スクリーニングの上限値によるものです。</translation>
    </message>
    <message>
      <source>SAR at the shell: {condition}</source>
      <translation>外殻面の SAR: {condition}</translation>
    </message>
    <message>
      <source>Together</source>
      <translation>同時送信値</translation>
    </message>
    <message>
      <source>Volume scans</source>
      <translation>立方体走査</translation>
    </message>
  </context>
  <context>
    <name>app/report/surface.py</name>
    <message>
      <source>Depths count from the shell as the probe found it by touch. A positive deviation is a shell that lay higher than its alignment says. The pictures show each section's latest map.</source>
      <translation>深さは、プローブの接触で検出した外殻を基準としています。正のずれは、外殻が位置合わせより高い位置にあったことを示します。図は各部位の最新の接触マップです。</translation>
    </message>
    <message>
      <source>Measurements without touches, whose depths count from the alignment: {count}.</source>
      <translation>接触を行わず、深さが位置合わせを基準とする測定: {count} 件。</translation>
    </message>
  </context>
  <context>
    <name>app/report/values.py</name>
    <message>
      <source>Where a check has many values, the one nearest to its limit, or furthest beyond it, is given.</source>
      <translation>値が複数ある項目には、基準に最も近い値、または基準から最も大きく外れた値を示します。</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>項目</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>値</translation>
    </message>
    <message>
      <source>Basis</source>
      <translation>根拠</translation>
    </message>
    <message>
      <source>Effective degrees of freedom</source>
      <translation>有効自由度</translation>
    </message>
    <message>
      <source>Effect</source>
      <translation>影響</translation>
    </message>
    <message>
      <source>What</source>
      <translation>内容</translation>
    </message>
    <message>
      <source>Old value</source>
      <translation>旧値</translation>
    </message>
    <message>
      <source>New value</source>
      <translation>新値</translation>
    </message>
    <message>
      <source>Superseded</source>
      <translation>差替え済み</translation>
    </message>
    <message>
      <source>Replaced by No.</source>
      <translation>差替え先 No.</translation>
    </message>
    <message>
      <source>No longer holds</source>
      <translation>失効した測定</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/alignment_tab.py</name>
    <message>
      <source>Alignment</source>
      <translation>位置合わせ</translation>
    </message>
    <message>
      <source>In the mesh's coordinates; for the flat phantom, from the centre of its floor.</source>
      <translation>メッシュの座標系で指定します。平面ファントムでは底面の中心が原点です。</translation>
    </message>
    <message>
      <source>On the shell (mm)</source>
      <translation>外殻上の座標 (mm)</translation>
    </message>
    <message>
      <source>On the machine (mm)</source>
      <translation>機械座標 (mm)</translation>
    </message>
    <message>
      <source>Empty until the point is taught.</source>
      <translation>教示するまでは空欄です。</translation>
    </message>
    <message>
      <source>Teach: the tip is here</source>
      <translation>現在の先端位置を教示</translation>
    </message>
    <message>
      <source>Move above…</source>
      <translation>真上へ移動…</translation>
    </message>
    <message>
      <source>Live picture</source>
      <translation>現在の位置</translation>
    </message>
    <message>
      <source>Found by touch</source>
      <translation>接触マップ</translation>
    </message>
    <message>
      <source>Select a point in the table, and bring the upright probe to rest on it.</source>
      <translation>表で点を選び、垂直にしたプローブの先端をその点に合わせてください。</translation>
    </message>
    <message>
      <source>Point {number} is taught already, {distance:.0f} mm from here. That place will be lost.</source>
      <translation>点 {number} は、ここから {distance:.0f} mm 離れた位置で教示済みです。その位置は失われます。</translation>
    </message>
    <message>
      <source>The probe is at the top of its travel. Has its tip been lowered onto the point?</source>
      <translation>プローブが可動範囲の上端にあります。先端を基準点まで下げましたか？</translation>
    </message>
    <message>
      <source>Teach it here</source>
      <translation>ここで教示する</translation>
    </message>
    <message>
      <source>The probe creeps up to the shell until the contact sensor closes. Without a working sensor it would be pressed into the shell and break. Try the sensor by hand first.</source>
      <translation>接触センサが作動するまで、プローブをゆっくり外殻に近づけます。センサが働かないと、プローブは外殻に押し付けられて破損します。先にセンサを手で試してください。</translation>
    </message>
    <message>
      <source>Verify by touch</source>
      <translation>接触で検証</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/checklist.py</name>
    <message>
      <source>Go there</source>
      <translation>開く</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/instruments_tab.py</name>
    <message>
      <source>Simulated</source>
      <translation>模擬</translation>
    </message>
    <message>
      <source>By hand</source>
      <translation>手動</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>アドレス</translation>
    </message>
    <message>
      <source>Driver</source>
      <translation>ドライバ</translation>
    </message>
    <message>
      <source>Last test</source>
      <translation>前回のテスト</translation>
    </message>
    <message>
      <source>Test the connections</source>
      <translation>接続テスト</translation>
    </message>
    <message>
      <source>Nothing moves, and each source that answers is switched off.</source>
      <translation>何も動きません。応答した信号源はオフにします。</translation>
    </message>
    <message>
      <source>Search the network and buses</source>
      <translation>ネットワークとバスを検索</translation>
    </message>
    <message>
      <source>Who does what</source>
      <translation>機器の割当て</translation>
    </message>
    <message>
      <source>Found {count}; they are in the lists of addresses.</source>
      <translation>{count} 件見つかりました。アドレスの一覧から選べます。</translation>
    </message>
    <message>
      <source>Searching…</source>
      <translation>検索中…</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/jog_pad.py</name>
    <message>
      <source>Home</source>
      <translation>原点復帰</translation>
    </message>
    <message>
      <source>Teaching: the shell is not guarded</source>
      <translation>教示中: 外殻は保護されません</translation>
    </message>
    <message>
      <source>{field}: {cause}.</source>
      <translation>{field}: {cause}。</translation>
    </message>
    <message>
      <source>The probe goes straight up, then across at the top of its travel, at full speed, and stays there. See that nothing stands that high.</source>
      <translation>プローブは真上に上がり、可動範囲の上端を通常の速度で水平に移動して止まります。その高さに障害物がないことを確認してください。</translation>
    </message>
    <message>
      <source>Move</source>
      <translation>移動</translation>
    </message>
    <message>
      <source>Not homed</source>
      <translation>原点復帰前</translation>
    </message>
    <message>
      <source>To bring the tip onto a reference point, tick Teaching.</source>
      <translation>先端を基準点に当てるには「教示中」にチェックを入れてください。</translation>
    </message>
    <message>
      <source>Steps of {step:g} mm</source>
      <translation>移動量 {step:g} mm</translation>
    </message>
    <message>
      <source>The saved bench cannot guard the shell yet. Tick Teaching to jog without that.</source>
      <translation>保存済みの測定系では、まだ外殻を保護できません。保護なしで動かすには「教示中」にチェックを入れてください。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/machine_panel.py</name>
    <message>
      <source>What the picture shows</source>
      <translation>図に表示する範囲</translation>
    </message>
    <message>
      <source>+ tip   ● taught   ○ to teach   ✕ off the fit   dashed: a guess</source>
      <translation>+ 先端　● 教示済み　○ 未教示　✕ ずれ　破線: 推定</translation>
    </message>
    <message>
      <source>The whole travel</source>
      <translation>可動範囲全体</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/page.py</name>
    <message>
      <source>Bench</source>
      <translation>測定系</translation>
    </message>
    <message>
      <source>Load a bench file…</source>
      <translation>測定系ファイルを読込…</translation>
    </message>
    <message>
      <source>Save a copy…</source>
      <translation>コピーを保存…</translation>
    </message>
    <message>
      <source>Discard the changes</source>
      <translation>変更を破棄</translation>
    </message>
    <message>
      <source>Setup's Capability tab then judges each band of a plan.</source>
      <translation>試験計画の各帯域については、「準備」の「測定可否」タブで判定します。</translation>
    </message>
    <message>
      <source>What remains</source>
      <translation>残りの作業</translation>
    </message>
    <message>
      <source>What goes over the wires while this page is open appears here.</source>
      <translation>このページを開いている間の通信内容を表示します。</translation>
    </message>
    <message>
      <source>With real instruments, all of it is also kept in {path}</source>
      <translation>実機との通信は、すべて {path} にも保存されます。</translation>
    </message>
    <message>
      <source>Wire log</source>
      <translation>通信ログ</translation>
    </message>
    <message>
      <source>Save the bench</source>
      <translation>測定系を保存</translation>
    </message>
    <message>
      <source>The bench is at work.</source>
      <translation>測定系は動作中です。</translation>
    </message>
    <message>
      <source>Review what differs…</source>
      <translation>相違点を確認…</translation>
    </message>
    <message>
      <source>Nothing is recorded until you confirm it.</source>
      <translation>確定するまでは何も記録されません。</translation>
    </message>
    <message>
      <source>Not saved yet. It goes to {path}</source>
      <translation>未保存です。保存先: {path}</translation>
    </message>
    <message>
      <source>This is an example's bench. The laboratory's own stays as it is.</source>
      <translation>これはサンプルの測定系です。試験所の測定系は変更されません。</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>次へ</translation>
    </message>
    <message>
      <source>Go to: {page}</source>
      <translation>{page}へ移動</translation>
    </message>
    <message>
      <source>Setup</source>
      <translation>準備</translation>
    </message>
    <message>
      <source>Correct the entry</source>
      <translation>入力を訂正</translation>
    </message>
    <message>
      <source>Next point</source>
      <translation>次の点</translation>
    </message>
    <message>
      <source>Type a point's place on the shell, jog the tip onto it, and press Teach.</source>
      <translation>外殻上の座標を入力し、先端をその点に合わせて「現在の先端位置を教示」を押してください。</translation>
    </message>
    <message>
      <source>Enter what is missing</source>
      <translation>不足している項目を入力</translation>
    </message>
    <message>
      <source>Back to the test</source>
      <translation>試験に戻る</translation>
    </message>
    <message>
      <source>Load a certificate…</source>
      <translation>証明書を読込…</translation>
    </message>
    <message>
      <source>Put these right first. The rest is judged then.</source>
      <translation>まず次の入力を直してください。その後で残りを判定します。</translation>
    </message>
    <message>
      <source>Things that remain before a valid test: {number}</source>
      <translation>有効な試験までに残っている作業: {number} 件</translation>
    </message>
    <message>
      <source>Nothing remains: this bench is ready for a test.</source>
      <translation>残りの作業はありません。この測定系で試験を始められます。</translation>
    </message>
    <message>
      <source>Until a point is taught, the simulator supplies its own.</source>
      <translation>点を教示するまでは、シミュレータの点が使われます。</translation>
    </message>
    <message>
      <source>This has not been saved, and would be lost:</source>
      <translation>次の内容は保存されていないため、失われます。</translation>
    </message>
    <message>
      <source>The bench has changes that are not saved. All of it will be replaced.</source>
      <translation>測定系に未保存の変更があります。すべて置き換えられます。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/settings_tabs.py</name>
    <message>
      <source>Settings</source>
      <translation>設定</translation>
    </message>
    <message>
      <source>Axes</source>
      <translation>軸数</translation>
    </message>
    <message>
      <source>Travel from (mm)</source>
      <translation>可動範囲の下限 (mm)</translation>
    </message>
    <message>
      <source>Travel to (mm)</source>
      <translation>可動範囲の上限 (mm)</translation>
    </message>
    <message>
      <source>Speed (mm/s)</source>
      <translation>速度 (mm/s)</translation>
    </message>
    <message>
      <source>Acceleration (mm/s²)</source>
      <translation>加速度 (mm/s²)</translation>
    </message>
    <message>
      <source>For time estimates only.</source>
      <translation>所要時間の見積りにのみ使います。</translation>
    </message>
    <message>
      <source>Pivot to tip (mm)</source>
      <translation>回転中心～先端 (mm)</translation>
    </message>
    <message>
      <source>With five axes: from where A and B cross.</source>
      <translation>5 軸の場合: A 軸と B 軸の交点からの距離です。</translation>
    </message>
    <message>
      <source>Steepest tilt (°)</source>
      <translation>最大傾斜角 (°)</translation>
    </message>
    <message>
      <source>Contact sensor</source>
      <translation>接触センサ</translation>
    </message>
    <message>
      <source>It finds the shell by touch. Unless stated, only a simulated positioner has one.</source>
      <translation>接触で外殻を検出します。未指定の場合、模擬の装置だけが「あり」になります。</translation>
    </message>
    <message>
      <source>Not stated</source>
      <translation>未指定</translation>
    </message>
    <message>
      <source>Fitted</source>
      <translation>あり</translation>
    </message>
    <message>
      <source>Not fitted</source>
      <translation>なし</translation>
    </message>
    <message>
      <source>Baud rate</source>
      <translation>ボーレート</translation>
    </message>
    <message>
      <source>Some boards stay in reset while it is set.</source>
      <translation>オンの間、リセット状態のままになる基板があります。</translation>
    </message>
    <message>
      <source>Diode channels</source>
      <translation>ダイオードのチャネル</translation>
    </message>
    <message>
      <source>Thermometer channel</source>
      <translation>温度計のチャネル</translation>
    </message>
    <message>
      <source>Thermometer</source>
      <translation>温度計</translation>
    </message>
    <message>
      <source>Range (V)</source>
      <translation>レンジ (V)</translation>
    </message>
    <message>
      <source>Settling time (s)</source>
      <translation>整定時間 (s)</translation>
    </message>
    <message>
      <source>Mains</source>
      <translation>電源周波数</translation>
    </message>
    <message>
      <source>Input over 10 GΩ</source>
      <translation>入力抵抗 10 GΩ 超</translation>
    </message>
    <message>
      <source>As the probe was calibrated.</source>
      <translation>プローブの較正時と同じ設定にします。</translation>
    </message>
    <message>
      <source>Downlink level (dBm)</source>
      <translation>下りレベル (dBm)</translation>
    </message>
    <message>
      <source>Generator level (dBm)</source>
      <translation>発生器レベル (dBm)</translation>
    </message>
    <message>
      <source>Generator cap (dBm)</source>
      <translation>発生器の上限 (dBm)</translation>
    </message>
    <message>
      <source>Coupling (dB)</source>
      <translation>結合量 (dB)</translation>
    </message>
    <message>
      <source>Forward power is the sensor's reading plus this.</source>
      <translation>センサの指示値にこの値を加えて進行波電力とします。</translation>
    </message>
    <message>
      <source>Coaxial radii (mm)</source>
      <translation>同軸の半径 (mm)</translation>
    </message>
    <message>
      <source>The inner conductor's, then the outer one's.</source>
      <translation>内導体、外導体の順に入力します。</translation>
    </message>
    <message>
      <source>Positioner</source>
      <translation>走査装置</translation>
    </message>
    <message>
      <source>Readout</source>
      <translation>計測器</translation>
    </message>
    <message>
      <source>RF instruments</source>
      <translation>RF 機器</translation>
    </message>
    <message>
      <source>One figure for each diode: X, Y, Z.</source>
      <translation>ダイオードごとに X、Y、Z の順で入力します。</translation>
    </message>
    <message>
      <source>Valid until</source>
      <translation>有効期限</translation>
    </message>
    <message>
      <source>Tip to sensor (mm)</source>
      <translation>先端～センサ (mm)</translation>
    </message>
    <message>
      <source>Tip length (mm)</source>
      <translation>先端部の長さ (mm)</translation>
    </message>
    <message>
      <source>Behind it the shaft begins.</source>
      <translation>これより後ろが軸部です。</translation>
    </message>
    <message>
      <source>Shaft diameter (mm)</source>
      <translation>軸部の直径 (mm)</translation>
    </message>
    <message>
      <source>Lowest reading (W/kg)</source>
      <translation>最小検出値 (W/kg)</translation>
    </message>
    <message>
      <source>Highest reading (W/kg)</source>
      <translation>最大検出値 (W/kg)</translation>
    </message>
    <message>
      <source>Linearity (dB)</source>
      <translation>直線性 (dB)</translation>
    </message>
    <message>
      <source>2(3)b of the original edition</source>
      <translation>改正前の 2(3)b</translation>
    </message>
    <message>
      <source>Reading = true × (1 + α·exp(−gap/depth)). Leave α at 0 unless the maker defines it so.</source>
      <translation>計測値 = 真値 × (1 + α·exp(−間隙/深さ))。製造者の定義がこの式と異なる場合、α は 0 のままにしてください。</translation>
    </message>
    <message>
      <source>Save it…</source>
      <translation>保存…</translation>
    </message>
    <message>
      <source>Certificate</source>
      <translation>較正証明書</translation>
    </message>
    <message>
      <source>Conversion factors</source>
      <translation>変換係数</translation>
    </message>
    <message>
      <source>The certificate has changes that are not saved. All of it will be replaced.</source>
      <translation>較正証明書に未保存の変更があります。すべて置き換えられます。</translation>
    </message>
    <message>
      <source>10 g target (W/kg per W)</source>
      <translation>10 g 目標値 (W/kg/W)</translation>
    </message>
    <message>
      <source>From its axis to the liquid. Empty for the usual one.</source>
      <translation>ダイポールの軸から液剤までの距離。空欄なら標準の値を使います。</translation>
    </message>
    <message>
      <source>Start from the usual targets</source>
      <translation>標準的な目標値を入力</translation>
    </message>
    <message>
      <source>Each band is checked with the dipole nearest to its centre. Take the targets from their certificates.</source>
      <translation>各帯域は、中心周波数に最も近いダイポールで確認します。目標値にはダイポールの較正証明書の値を使ってください。</translation>
    </message>
    <message>
      <source>Shell, holder and room</source>
      <translation>外殻、保持器、環境</translation>
    </message>
    <message>
      <source>As in: voltmeter, network analyser, power sensor, thermometer.</source>
      <translation>例: 電圧計、ネットワークアナライザ、電力センサ、温度計</translation>
    </message>
    <message>
      <source>For the report</source>
      <translation>報告書に載せる情報</translation>
    </message>
    <message>
      <source>year-month-day</source>
      <translation>年-月-日</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/shell_tab.py</name>
    <message>
      <source>x, y, z in the mesh's coordinates</source>
      <translation>メッシュの座標系での x、y、z</translation>
    </message>
    <message>
      <source>Left ear point, LE (mm)</source>
      <translation>左耳基準点 LE (mm)</translation>
    </message>
    <message>
      <source>Right ear point, RE (mm)</source>
      <translation>右耳基準点 RE (mm)</translation>
    </message>
    <message>
      <source>Mouth point (mm)</source>
      <translation>口の基準点 (mm)</translation>
    </message>
    <message>
      <source>Rectangular</source>
      <translation>長方形</translation>
    </message>
    <message>
      <source>Elliptical</source>
      <translation>楕円形</translation>
    </message>
    <message>
      <source>Rim above the ear point (mm)</source>
      <translation>耳基準点からの縁の高さ (mm)</translation>
    </message>
    <message>
      <source>The highest thing that the probe must clear.</source>
      <translation>プローブが越える必要のある最も高い部分です。</translation>
    </message>
    <message>
      <source>Flat phantom (mm)</source>
      <translation>平面ファントム (mm)</translation>
    </message>
    <message>
      <source>Its inside, in x and y.</source>
      <translation>x 方向と y 方向の内寸です。</translation>
    </message>
    <message>
      <source>Its shape</source>
      <translation>形状</translation>
    </message>
    <message>
      <source>Use the built-in head</source>
      <translation>内蔵の頭部形状を使用</translation>
    </message>
    <message>
      <source>Load a mesh…</source>
      <translation>メッシュを読込…</translation>
    </message>
    <message>
      <source>This bench has only a flat phantom</source>
      <translation>この測定系は平面ファントムのみ</translation>
    </message>
    <message>
      <source>Inner surface</source>
      <translation>内面</translation>
    </message>
    <message>
      <source>The built-in head is an invented shape, not the SAM. A real test needs the mesh of yours.</source>
      <translation>内蔵の頭部は架空の形状で、SAM ではありません。実際の試験には、使用する外殻のメッシュが必要です。</translation>
    </message>
    <message>
      <source>Rim above the floor (mm)</source>
      <translation>底面からの縁の高さ (mm)</translation>
    </message>
    <message>
      <source>Another head has other marks, so the {count} points of this one's alignment will go.</source>
      <translation>頭部が変わると基準点も変わるため、現在の位置合わせの {count} 点は削除されます。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/bench/surface_panel.py</name>
    <message>
      <source>Verify by touch…</source>
      <translation>接触で検証…</translation>
    </message>
    <message>
      <source>The alignment has changed since.</source>
      <translation>その後、位置合わせが変更されています。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/banners.py</name>
    <message>
      <source>Show the prompt</source>
      <translation>指示を表示</translation>
    </message>
    <message>
      <source>Dismiss</source>
      <translation>閉じる</translation>
    </message>
    <message>
      <source>Restore</source>
      <translation>復元</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>破棄</translation>
    </message>
    <message>
      <source>The plan</source>
      <translation>試験計画</translation>
    </message>
    <message>
      <source>The reading of the room</source>
      <translation>環境の測定値</translation>
    </message>
    <message>
      <source>The program last ended with this unsaved: {work}</source>
      <translation>前回の終了時に保存されなかった内容があります: {work}</translation>
    </message>
    <message>
      <source>The bench is waiting for you. {prompt}</source>
      <translation>測定系が操作を待っています。{prompt}</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/departure.py</name>
    <message>
      <source>The bench is at work. Leaving stops it; all that was measured is kept.</source>
      <translation>測定系は動作中です。終了すると停止します。測定済みのデータはすべて残ります。</translation>
    </message>
    <message>
      <source>Stopping does not switch off what you switched on by hand.</source>
      <translation>手動で開始した送信は、停止しても止まりません。</translation>
    </message>
    <message>
      <source>Stop and leave</source>
      <translation>停止して終了</translation>
    </message>
    <message>
      <source>Before you leave</source>
      <translation>終了する前に</translation>
    </message>
    <message>
      <source>You will be reminded at the next start.</source>
      <translation>次回の起動時にもう一度お知らせします。</translation>
    </message>
    <message>
      <source>Leave without confirming</source>
      <translation>確認せずに終了</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/manual.py</name>
    <message>
      <source>Manual</source>
      <translation>マニュアル</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>戻る</translation>
    </message>
    <message>
      <source>Search the manual</source>
      <translation>マニュアルを検索</translation>
    </message>
    <message>
      <source>Find next</source>
      <translation>次を検索</translation>
    </message>
    <message>
      <source>This copy of the manual lacks {name}.</source>
      <translation>このマニュアルには {name} がありません。</translation>
    </message>
    <message>
      <source>“{text}” is not in the manual.</source>
      <translation>「{text}」はマニュアルにありません。</translation>
    </message>
    <message>
      <source>This page is in English.</source>
      <translation>このページは英語です。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/menus.py</name>
    <message>
      <source>&amp;File</source>
      <translation>ファイル(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Run</source>
      <translation>実行(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Go</source>
      <translation>移動(&amp;G)</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>表示(&amp;V)</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>ヘルプ(&amp;H)</translation>
    </message>
    <message>
      <source>New test</source>
      <translation>新規試験</translation>
    </message>
    <message>
      <source>Open a file…</source>
      <translation>ファイルを開く…</translation>
    </message>
    <message>
      <source>Recent</source>
      <translation>最近使ったファイル</translation>
    </message>
    <message>
      <source>Folder for new sessions…</source>
      <translation>新しいセッションの保存先…</translation>
    </message>
    <message>
      <source>Quit</source>
      <translation>終了</translation>
    </message>
    <message>
      <source>Take the next action</source>
      <translation>次の操作を実行</translation>
    </message>
    <message>
      <source>Pause or resume</source>
      <translation>一時停止／再開</translation>
    </message>
    <message>
      <source>Stop (Esc)</source>
      <translation>停止 (Esc)</translation>
    </message>
    <message>
      <source>Let the simulator answer the prompts</source>
      <translation>操作指示に模擬測定系が自動で応答</translation>
    </message>
    <message>
      <source>Call me with a sound</source>
      <translation>音で呼び出す</translation>
    </message>
    <message>
      <source>Call me in the task bar</source>
      <translation>タスクバーで呼び出す</translation>
    </message>
    <message>
      <source>Start screen</source>
      <translation>スタート画面</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>全体の状況</translation>
    </message>
    <message>
      <source>Review</source>
      <translation>レビュー</translation>
    </message>
    <message>
      <source>Single scan</source>
      <translation>単独走査</translation>
    </message>
    <message>
      <source>As the system</source>
      <translation>システムに合わせる</translation>
    </message>
    <message>
      <source>Colours</source>
      <translation>配色</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>ライト</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>ダーク</translation>
    </message>
    <message>
      <source>Full screen</source>
      <translation>全画面表示</translation>
    </message>
    <message>
      <source>Tutorial</source>
      <translation>チュートリアル</translation>
    </message>
    <message>
      <source>Show the logs</source>
      <translation>ログを表示</translation>
    </message>
    <message>
      <source>About sarbench</source>
      <translation>sarbench について</translation>
    </message>
    <message>
      <source>Sessions</source>
      <translation>セッション</translation>
    </message>
    <message>
      <source>It has met no hardware yet and ships no SAM geometry. Where its source omits clauses of the notice, it follows laboratory practice.</source>
      <translation>実機での動作は未確認で、SAM の形状データは付属しません。参照した資料で告示の条項が省略されている部分は、試験所の慣行に従います。</translation>
    </message>
    <message>
      <source>SAR by MIC Notice No. 324</source>
      <translation>総務省告示第324号による SAR 測定</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/status_strip.py</name>
    <message>
      <source>Real time</source>
      <translation>実時間</translation>
    </message>
    <message>
      <source>20 × faster</source>
      <translation>20 倍速</translation>
    </message>
    <message>
      <source>100 × faster</source>
      <translation>100 倍速</translation>
    </message>
    <message>
      <source>Flat out</source>
      <translation>最高速</translation>
    </message>
    <message>
      <source>▲ RF on</source>
      <translation>▲ RF オン</translation>
    </message>
    <message>
      <source>▲ RF may be on</source>
      <translation>▲ RF オフ未確認</translation>
    </message>
    <message>
      <source>? RF not known</source>
      <translation>? RF 状態不明</translation>
    </message>
    <message>
      <source>○ RF off</source>
      <translation>○ RF オフ</translation>
    </message>
    <message>
      <source>How fast the simulated bench's clock runs</source>
      <translation>模擬測定系の時間の進む速さ</translation>
    </message>
    <message>
      <source>Halts motion and tells the instruments to switch RF off. What you switched on by hand stays on.</source>
      <translation>動作を止め、機器に RF の停止を指示します。手動で開始した送信は止まりません。</translation>
    </message>
    <message>
      <source>{count} of {all} connected</source>
      <translation>{all} 台中 {count} 台接続</translation>
    </message>
    <message>
      <source>not connected</source>
      <translation>未接続</translation>
    </message>
    <message>
      <source>not checked</source>
      <translation>未確認</translation>
    </message>
    <message>
      <source>expired</source>
      <translation>期限切れ</translation>
    </message>
    <message>
      <source>checked {time} ago</source>
      <translation>{time}前に確認</translation>
    </message>
    <message>
      <source>check failed</source>
      <translation>確認で不合格</translation>
    </message>
    <message>
      <source>Highest scaled SAR</source>
      <translation>最大 SAR（スケーリング後）</translation>
    </message>
    <message>
      <source>Highest 10 g SAR</source>
      <translation>最大 10 g SAR</translation>
    </message>
    <message>
      <source>Nearest its limit: {exposure}</source>
      <translation>基準に最も近い: {exposure}</translation>
    </message>
    <message>
      <source>{sar} of {limit:g} W/kg</source>
      <translation>{sar} / 許容値 {limit:g} W/kg</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/step_marks.py</name>
    <message>
      <source>Not yet done</source>
      <translation>未実施</translation>
    </message>
    <message>
      <source>A check failed</source>
      <translation>不合格の項目あり</translation>
    </message>
    <message>
      <source>The test stands here</source>
      <translation>現在の手順</translation>
    </message>
    <message>
      <source>Done</source>
      <translation>完了</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/unsaved_question.py</name>
    <message>
      <source>Unsaved work</source>
      <translation>未保存の内容</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>保存</translation>
    </message>
    <message>
      <source>Go back to it</source>
      <translation>その画面に戻る</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>キャンセル</translation>
    </message>
  </context>
  <context>
    <name>app/screens/frame/window.py</name>
    <message>
      <source>Test</source>
      <translation>試験</translation>
    </message>
    <message>
      <source>Tools</source>
      <translation>ツール</translation>
    </message>
    <message>
      <source>Save a copy</source>
      <translation>コピーを保存</translation>
    </message>
    <message>
      <source>Waiting for the operator</source>
      <translation>測定者の操作待ち</translation>
    </message>
  </context>
  <context>
    <name>app/screens/models/rf.py</name>
    <message>
      <source>RF was never confirmed off ({sources}). Switch it off by hand.</source>
      <translation>RF の停止が確認されていません（{sources}）。手動で止めてください。</translation>
    </message>
    <message>
      <source>RF may still be on. Switch it off by hand.</source>
      <translation>RF が出たままの可能性があります。手動で止めてください。</translation>
    </message>
    <message>
      <source>It is off</source>
      <translation>オフを確認した</translation>
    </message>
    <message>
      <source>It is safe</source>
      <translation>安全を確認した</translation>
    </message>
    <message>
      <source>not connected, or worked by hand: its state is not known</source>
      <translation>未接続または手動のため、状態は不明です</translation>
    </message>
    <message>
      <source>not yet confirmed off</source>
      <translation>停止は未確認です</translation>
    </message>
    <message>
      <source>transmitting</source>
      <translation>送信中</translation>
    </message>
  </context>
  <context>
    <name>app/screens/models/session.py</name>
    <message>
      <source>Measurements rest on the recorded bench and plan. Confirm what differs first.</source>
      <translation>記録済みの測定系と試験計画に依拠する測定があります。先に相違点を確定してください。</translation>
    </message>
    <message>
      <source>Your name and a reason are needed for the record.</source>
      <translation>記録には氏名と理由が必要です。</translation>
    </message>
    <message>
      <source>No test has been started yet.</source>
      <translation>試験はまだ開始されていません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/bench_saving.py</name>
    <message>
      <source>The changes to the bench</source>
      <translation>測定系の変更</translation>
    </message>
    <message>
      <source>The changes to the bench, with {count} points newly taught</source>
      <translation>測定系の変更（新たに教示した {count} 点を含む）</translation>
    </message>
    <message>
      <source>{count} points of the alignment, entered but not yet taught</source>
      <translation>入力済みで未教示の位置合わせ点 {count} 点</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/dialogs.py</name>
    <message>
      <source>All files</source>
      <translation>すべてのファイル</translation>
    </message>
    <message>
      <source>Sessions and scans</source>
      <translation>セッションと走査ファイル</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/draft_tab.py</name>
    <message>
      <source>Replace</source>
      <translation>置き換える</translation>
    </message>
    <message>
      <source>The table has changes that are not saved. All of its rows will be replaced.</source>
      <translation>この表に未保存の変更があります。すべての行が置き換えられます。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/form.py</name>
    <message>
      <source>entry {number}</source>
      <translation>{number} 番目</translation>
    </message>
    <message>
      <source>needed</source>
      <translation>必須</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/outputs.py</name>
    <message>
      <source>Workbook…</source>
      <translation>Excel ブック…</translation>
    </message>
    <message>
      <source>Folder of CSV files…</source>
      <translation>CSV ファイルのフォルダー…</translation>
    </message>
    <message>
      <source>Report…</source>
      <translation>報告書…</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>エクスポート</translation>
    </message>
    <message>
      <source>Writing {path}…</source>
      <translation>{path} に書込み中…</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/own_command.py</name>
    <message>
      <source>It ended unexpectedly, with status {status}.</source>
      <translation>処理が異常終了しました（終了コード {status}）。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/photographs.py</name>
    <message>
      <source>Attach photographs…</source>
      <translation>写真を添付…</translation>
    </message>
    <message>
      <source>Withdraw…</source>
      <translation>取り消す…</translation>
    </message>
    <message>
      <source>“{caption}” will leave the report. The session keeps it, with your reason.</source>
      <translation>「{caption}」を報告書から外します。写真は理由とともにセッションに残ります。</translation>
    </message>
    <message>
      <source>Withdraw the photograph</source>
      <translation>写真を取り消す</translation>
    </message>
    <message>
      <source>Attach photographs of the device and of each set-up. The report shows them in an annex.</source>
      <translation>測定対象と各設置状態の写真を添付してください。報告書の附属書に掲載されます。</translation>
    </message>
    <message>
      <source>Record {number} cannot be read.</source>
      <translation>レコード {number} を読み込めません。</translation>
    </message>
    <message>
      <source>Caption</source>
      <translation>説明</translation>
    </message>
    <message>
      <source>It shows</source>
      <translation>被写体</translation>
    </message>
    <message>
      <source>Attach</source>
      <translation>添付</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/preview_dialog.py</name>
    <message>
      <source>Choose a table…</source>
      <translation>表を選択…</translation>
    </message>
    <message>
      <source>Use these values</source>
      <translation>この内容で取り込む</translation>
    </message>
    <message>
      <source>Warnings above: {number}.</source>
      <translation>上に警告が {number} 件あります。</translation>
    </message>
    <message>
      <source>Reading the file…</source>
      <translation>ファイルを読み込んでいます…</translation>
    </message>
    <message>
      <source>The file holds several tables. Choose one above.</source>
      <translation>このファイルには表が複数あります。上で一つを選んでください。</translation>
    </message>
    <message>
      <source>from row {row}</source>
      <translation>{row} 行目から</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/previews.py</name>
    <message>
      <source>Frequency (MHz)</source>
      <translation>周波数 (MHz)</translation>
    </message>
    <message>
      <source>Dielectric table</source>
      <translation>電気的特性の表</translation>
    </message>
    <message>
      <source>Tolerance (%)</source>
      <translation>許容差 (%)</translation>
    </message>
    <message>
      <source>Scan file</source>
      <translation>走査ファイル</translation>
    </message>
    <message>
      <source>From (mm)</source>
      <translation>最小 (mm)</translation>
    </message>
    <message>
      <source>To (mm)</source>
      <translation>最大 (mm)</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/report_dialog.py</name>
    <message>
      <source>Report</source>
      <translation>報告書</translation>
    </message>
    <message>
      <source>Every measurement</source>
      <translation>すべての測定</translation>
    </message>
    <message>
      <source>Only each band's highest, in each exposure</source>
      <translation>ばく露ごと、帯域ごとの最大値のみ</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>言語</translation>
    </message>
    <message>
      <source>Plots in the annex</source>
      <translation>附属書の分布図</translation>
    </message>
    <message>
      <source>Write…</source>
      <translation>作成…</translation>
    </message>
    <message>
      <source>The report will lack: {names}.</source>
      <translation>次の項目が報告書に記載されません: {names}。</translation>
    </message>
    <message>
      <source>Reading the session…</source>
      <translation>セッションを読み込み中…</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/revision_dialog.py</name>
    <message>
      <source>Change or correction</source>
      <translation>変更または訂正</translation>
    </message>
    <message>
      <source>This test is approved. Recording a correction voids the approval.</source>
      <translation>この試験は承認済みです。訂正を記録すると、承認は失効します。</translation>
    </message>
    <message>
      <source>Your name</source>
      <translation>氏名</translation>
    </message>
    <message>
      <source>Record it</source>
      <translation>記録する</translation>
    </message>
    <message>
      <source>What follows</source>
      <translation>記録した場合の影響</translation>
    </message>
    <message>
      <source>Working out what follows. In a large test this can take a minute.</source>
      <translation>影響を計算しています。大きな試験では1分ほどかかることがあります。</translation>
    </message>
    <message>
      <source>Say first whether it changed just now, or was wrong all along: {topics}</source>
      <translation>今回変更したのか、当初から誤っていたのかを先に選んでください: {topics}</translation>
    </message>
    <message>
      <source>Nothing can be recorded, and what you typed is kept.</source>
      <translation>記録できません。入力した内容は残っています。</translation>
    </message>
    <message>
      <source>Nothing differs from what was recorded.</source>
      <translation>記録済みの内容との相違はありません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/rows_editor.py</name>
    <message>
      <source>Add</source>
      <translation>追加</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>削除</translation>
    </message>
    <message>
      <source>Put back</source>
      <translation>元に戻す</translation>
    </message>
    <message>
      <source>The row that was removed last.</source>
      <translation>最後に削除した行を戻します。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/topic_list.py</name>
    <message>
      <source>Changed from now on</source>
      <translation>今回から変更</translation>
    </message>
    <message>
      <source>Was wrong all along</source>
      <translation>当初からの誤り</translation>
    </message>
  </context>
  <context>
    <name>app/screens/parts/voiding.py</name>
    <message>
      <source>That is about {time} at the bench.</source>
      <translation>所要時間は約 {time}です。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/compare_tab.py</name>
    <message>
      <source>Another session…</source>
      <translation>別のセッション…</translation>
    </message>
    <message>
      <source>No finished measurement to compare.</source>
      <translation>比較できる完了済みの測定がありません。</translation>
    </message>
    <message>
      <source>B is mirrored to match A's side</source>
      <translation>B は A の側に合わせて左右反転しています</translation>
    </message>
    <message>
      <source>scaled {sar} W/kg, which the verdict uses</source>
      <translation>スケーリング値 {sar} W/kg（判定に使用）</translation>
    </message>
    <message>
      <source>{share:.0%} of the limit of {limit:g} W/kg</source>
      <translation>許容値 {limit:g} W/kg の {share:.0%}</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/decision_texts.py</name>
    <message>
      <source>Approval closes the session. Only a correction opens it again, and voids the approval.</source>
      <translation>承認するとセッションは閉じられます。再び開けるのは訂正する場合だけで、そのとき承認は失効します。</translation>
    </message>
    <message>
      <source>The operator can still continue it.</source>
      <translation>測定者は引き続き試験を続行できます。</translation>
    </message>
    <message>
      <source>Warnings, on the Result tab: {count}.</source>
      <translation>警告が {count} 件あります（「結果」タブ）。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/highest_tab.py</name>
    <message>
      <source>Antenna</source>
      <translation>空中線</translation>
    </message>
    <message>
      <source>Where it is highest</source>
      <translation>最大となる条件</translation>
    </message>
    <message>
      <source>Of the limit</source>
      <translation>許容値比</translation>
    </message>
    <message>
      <source>Screened only</source>
      <translation>スクリーニングのみ</translation>
    </message>
    <message>
      <source>Still owed</source>
      <translation>未了</translation>
    </message>
    <message>
      <source>Nothing measured yet</source>
      <translation>未測定</translation>
    </message>
    <message>
      <source>In W/kg over 10 g. Bold: the exposure's result. Screened only: the highest bound, and how many there are. Click a value to trace it.</source>
      <translation>単位は W/kg（10 g 平均）。太字はそのばく露の結果です。「スクリーニングのみ」は最大の上限値と件数です。値をクリックすると導出を表示します。</translation>
    </message>
    <message>
      <source>not measured in full</source>
      <translation>本測定なし</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/inputs_tab.py</name>
    <message>
      <source>Inputs</source>
      <translation>入力情報</translation>
    </message>
    <message>
      <source>Shown as corrected. The old values are in the Corrections tab.</source>
      <translation>訂正後の値です。元の値は「訂正」タブにあります。</translation>
    </message>
    <message>
      <source>This session holds nothing of this kind.</source>
      <translation>このセッションには該当する記録がありません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/library_page.py</name>
    <message>
      <source>Search by device, operator, date or file</source>
      <translation>測定対象、測定者、日付、ファイル名で検索</translation>
    </message>
    <message>
      <source>Any verdict</source>
      <translation>すべての判定</translation>
    </message>
    <message>
      <source>Any approval</source>
      <translation>すべての承認状況</translation>
    </message>
    <message>
      <source>Operator</source>
      <translation>測定者</translation>
    </message>
    <message>
      <source>File</source>
      <translation>ファイル</translation>
    </message>
    <message>
      <source>The bench over time</source>
      <translation>測定系の経時変化</translation>
    </message>
    <message>
      <source>Another folder…</source>
      <translation>別のフォルダー…</translation>
    </message>
    <message>
      <source>{shown} of {count} sessions in {folder}</source>
      <translation>{folder} のセッション {count} 件中 {shown} 件</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>開く</translation>
    </message>
    <message>
      <source>Reading {name}…</source>
      <translation>{name} を読み込んでいます…</translation>
    </message>
    <message>
      <source>There are no sessions in {folder}. Run a test, or choose another folder.</source>
      <translation>{folder} にセッションはありません。試験を行うか、別のフォルダーを選んでください。</translation>
    </message>
    <message>
      <source>Liquid permittivity</source>
      <translation>液剤の比誘電率</translation>
    </message>
    <message>
      <source>Liquid conductivity</source>
      <translation>液剤の導電率</translation>
    </message>
    <message>
      <source>From the target (%)</source>
      <translation>目標値との偏差 (%)</translation>
    </message>
    <message>
      <source>Damaged</source>
      <translation>破損</translation>
    </message>
    <message>
      <source>worked on since</source>
      <translation>その後に作業あり</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/measurement_rows.py</name>
    <message>
      <source>given up</source>
      <translation>中止</translation>
    </message>
    <message>
      <source>unfinished</source>
      <translation>未完了</translation>
    </message>
    <message>
      <source>Screening</source>
      <translation>スクリーニング</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/measurements_tab.py</name>
    <message>
      <source>Measurement</source>
      <translation>測定</translation>
    </message>
    <message>
      <source>Find by number or name</source>
      <translation>番号または名称で検索</translation>
    </message>
    <message>
      <source>Replay the whole test</source>
      <translation>試験全体を再生</translation>
    </message>
    <message>
      <source>Trace this value</source>
      <translation>この値の導出を見る</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>手順</translation>
    </message>
    <message>
      <source>Maps and replay</source>
      <translation>分布図と再生</translation>
    </message>
    <message>
      <source>Raw readings</source>
      <translation>生データ</translation>
    </message>
    <message>
      <source>Scaled</source>
      <translation>スケーリング値</translation>
    </message>
    <message>
      <source>No measurement matches.</source>
      <translation>該当する測定はありません。</translation>
    </message>
    <message>
      <source>No measurement yet</source>
      <translation>測定はまだありません</translation>
    </message>
    <message>
      <source>Replay those listed</source>
      <translation>表示中の測定を再生</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/plain_tabs.py</name>
    <message>
      <source>Record</source>
      <translation>記録</translation>
    </message>
    <message>
      <source>Repeats, omissions, overrides and other departures come first: {count}</source>
      <translation>再測定、省略、強制続行などの逸脱を先頭に表示: {count} 件</translation>
    </message>
    <message>
      <source>No repeat, omission, override or other departure</source>
      <translation>再測定、省略、強制続行などの逸脱はありません</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/player.py</name>
    <message>
      <source>Play</source>
      <translation>再生</translation>
    </message>
    <message>
      <source>One point back</source>
      <translation>1 点戻る</translation>
    </message>
    <message>
      <source>One point on</source>
      <translation>1 点進む</translation>
    </message>
    <message>
      <source>Pause</source>
      <translation>一時停止</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/reels.py</name>
    <message>
      <source>{count} points</source>
      <translation>{count} 点</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/scan_file_page.py</name>
    <message>
      <source>How it was read…</source>
      <translation>読み取り内容…</translation>
    </message>
    <message>
      <source>On a curved shell…</source>
      <translation>曲面の外殻で評価…</translation>
    </message>
    <message>
      <source>flat, unless the file names one</source>
      <translation>平面（ファイルに指定がない場合）</translation>
    </message>
    <message>
      <source>Back to the list</source>
      <translation>一覧に戻る</translation>
    </message>
    <message>
      <source>An area scan has one depth, and so no 10 g value.</source>
      <translation>エリア走査は深さが 1 層のみのため、10 g 値はありません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/session_page.py</name>
    <message>
      <source>SIMULATED</source>
      <translation>模擬</translation>
    </message>
    <message>
      <source>Verify</source>
      <translation>検証</translation>
    </message>
    <message>
      <source>Checks the hash chain, and computes every result again.</source>
      <translation>ハッシュチェーンを確認し、すべての結果を再計算します。</translation>
    </message>
    <message>
      <source>Digest from a report (optional)</source>
      <translation>報告書のダイジェスト（任意）</translation>
    </message>
    <message>
      <source>List</source>
      <translation>一覧</translation>
    </message>
    <message>
      <source>Continue this test</source>
      <translation>この試験を続行</translation>
    </message>
    <message>
      <source>Reject…</source>
      <translation>差戻し…</translation>
    </message>
    <message>
      <source>Correct this test…</source>
      <translation>この試験を訂正…</translation>
    </message>
    <message>
      <source>Approve…</source>
      <translation>承認…</translation>
    </message>
    <message>
      <source>Only an intact session can be approved.</source>
      <translation>承認できるのは、検証で異常のないセッションだけです。</translation>
    </message>
    <message>
      <source>Back to {tab}</source>
      <translation>「{tab}」に戻る</translation>
    </message>
    <message>
      <source>Do not rely on anything shown here.</source>
      <translation>ここに表示される内容は信頼できません。</translation>
    </message>
    <message>
      <source>The test opens in the wizard, where each fact is corrected on the page that shows it. Recording a correction voids the approval. Until then it stands, and nothing is written.</source>
      <translation>試験をウィザードで開きます。各事項は、それが表示されているページで訂正します。訂正を記録すると承認は失効します。それまでは承認は有効で、何も書き込まれません。</translation>
    </message>
    <message>
      <source>Open for a correction</source>
      <translation>訂正のために開く</translation>
    </message>
    <message>
      <source>Keep this digest apart from the session: {digest}</source>
      <translation>このダイジェストをセッションとは別の場所に保管してください: {digest}</translation>
    </message>
    <message>
      <source>Supervisor</source>
      <translation>責任者</translation>
    </message>
    <message>
      <source>Comment</source>
      <translation>コメント</translation>
    </message>
    <message>
      <source>Approve</source>
      <translation>承認</translation>
    </message>
    <message>
      <source>Reject</source>
      <translation>差戻し</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/session_tabs.py</name>
    <message>
      <source>Result</source>
      <translation>結果</translation>
    </message>
    <message>
      <source>Measurements</source>
      <translation>測定一覧</translation>
    </message>
    <message>
      <source>Highest values</source>
      <translation>最大値一覧</translation>
    </message>
    <message>
      <source>Trace</source>
      <translation>導出</translation>
    </message>
    <message>
      <source>Multi-band</source>
      <translation>複数帯域</translation>
    </message>
    <message>
      <source>Log and hours</source>
      <translation>記録と所要時間</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>比較</translation>
    </message>
    <message>
      <source>What if</source>
      <translation>試算</translation>
    </message>
    <message>
      <source>Corrections</source>
      <translation>訂正</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/trace_tab.py</name>
    <message>
      <source>There is no value to follow yet.</source>
      <translation>導出を表示できる値はまだありません。</translation>
    </message>
    <message>
      <source>Working from the raw volts…</source>
      <translation>電圧の生データから計算中…</translation>
    </message>
    <message>
      <source>Screening: estimated map</source>
      <translation>スクリーニング: 推定分布</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/what_if_rows.py</name>
    <message>
      <source>scaled from {sar}</source>
      <translation>測定値 {sar} からスケーリング</translation>
    </message>
  </context>
  <context>
    <name>app/screens/review/what_if_tab.py</name>
    <message>
      <source>As recorded</source>
      <translation>記録どおり</translation>
    </message>
    <message>
      <source>Notice</source>
      <translation>告示</translation>
    </message>
    <message>
      <source>Permittivity changed by (%)</source>
      <translation>比誘電率の変化 (%)</translation>
    </message>
    <message>
      <source>Conductivity changed by (%)</source>
      <translation>導電率の変化 (%)</translation>
    </message>
    <message>
      <source>Another probe certificate…</source>
      <translation>別のプローブ較正証明書…</translation>
    </message>
    <message>
      <source>Another budget…</source>
      <translation>別のバジェット…</translation>
    </message>
    <message>
      <source>Another table for this liquid…</source>
      <translation>この液剤の別の表…</translation>
    </message>
    <message>
      <source>Work it out</source>
      <translation>計算</translation>
    </message>
    <message>
      <source>With</source>
      <translation>変更する条件</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>クリア</translation>
    </message>
    <message>
      <source>Difference</source>
      <translation>差</translation>
    </message>
    <message>
      <source>{count} measurements</source>
      <translation>{count} 件の測定</translation>
    </message>
    <message>
      <source>The session itself is never changed.</source>
      <translation>セッション自体は変更されません。</translation>
    </message>
    <message>
      <source>A change must be a number of per cent above −100.</source>
      <translation>変化は −100 より大きい数値（%）で入力してください。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/single_scan/page.py</name>
    <message>
      <source>Screening only</source>
      <translation>スクリーニングのみ</translation>
    </message>
    <message>
      <source>This closes the open test, which can be continued later.</source>
      <translation>開いている試験を閉じます。試験は後で続行できます。</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>開始</translation>
    </message>
    <message>
      <source>One measurement in liquid taken to be on target. It gives no verdict.</source>
      <translation>液剤が目標値どおりとみなして 1 回測定します。判定は行いません。</translation>
    </message>
    <message>
      <source>The frequency must be a number of MHz.</source>
      <translation>周波数を数値（MHz）で入力してください。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/start/page.py</name>
    <message>
      <source>Continue</source>
      <translation>続行</translation>
    </message>
    <message>
      <source>Another…</source>
      <translation>別の試験…</translation>
    </message>
    <message>
      <source>Decision</source>
      <translation>決裁</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>フォルダー</translation>
    </message>
    <message>
      <source>The sessions that you measure or open will be listed here.</source>
      <translation>測定したセッションや開いたセッションが、ここに表示されます。</translation>
    </message>
    <message>
      <source>The wizard takes a handset through the whole notice, to a verdict.</source>
      <translation>告示の全手順に沿って、端末の測定から判定までを案内します。</translation>
    </message>
    <message>
      <source>Look at, replay, verify and report past tests. No instruments are needed.</source>
      <translation>過去の試験の閲覧、再生、検証、報告書の作成を行います。機器は不要です。</translation>
    </message>
    <message>
      <source>A wearable on the flat phantom</source>
      <translation>ウェアラブル機器（平面ファントム）</translation>
    </message>
    <message>
      <source>A whole phone</source>
      <translation>スマートフォン一式</translation>
    </message>
    <message>
      <source>Examples, each on a simulated bench of its own:</source>
      <translation>サンプル（専用の模擬測定系で実行）:</translation>
    </message>
    <message>
      <source>Sessions and scan files can also be dropped onto this window.</source>
      <translation>セッションや走査ファイルは、このウィンドウにドロップしても開けます。</translation>
    </message>
    <message>
      <source>Unfinished: {name}</source>
      <translation>未完了: {name}</translation>
    </message>
    <message>
      <source>No test is waiting to be finished.</source>
      <translation>未完了の試験はありません。</translation>
    </message>
    <message>
      <source>Watch one scan on the simulated bench.</source>
      <translation>模擬測定系で 1 回の走査を実演します。</translation>
    </message>
    <message>
      <source>Rejected by {name}</source>
      <translation>{name} による差戻し</translation>
    </message>
    <message>
      <source>{test} was rejected by {name}: {comment}</source>
      <translation>{test} は {name} が差し戻しました: {comment}</translation>
    </message>
    <message>
      <source>{rejection} (worked on since, and not yet reviewed again)</source>
      <translation>{rejection}（その後に作業あり、再審査は未了）</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/base/measuring_page.py</name>
    <message>
      <source>Measure again…</source>
      <translation>再測定…</translation>
    </message>
    <message>
      <source>Measure it next</source>
      <translation>これを次に測定</translation>
    </message>
    <message>
      <source>Values include the liquid correction. Select one to open its scan.</source>
      <translation>値は液剤補正後のものです。選ぶと、その走査を表示します。</translation>
    </message>
    <message>
      <source>While the bench is at work, the plots show what it is measuring.</source>
      <translation>測定系の動作中は、測定中のものが図に表示されます。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/base/notice.py</name>
    <message>
      <source>Read it all…</source>
      <translation>全文を表示…</translation>
    </message>
    <message>
      <source>Rejected</source>
      <translation>差戻し</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/base/remedies.py</name>
    <message>
      <source>{finding}. {advice}</source>
      <translation>{finding}。{advice}</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/base/step_page.py</name>
    <message>
      <source>Liquid check</source>
      <translation>液剤確認</translation>
    </message>
    <message>
      <source>Scan</source>
      <translation>走査</translation>
    </message>
    <message>
      <source>For engineering work. The test then cannot comply.</source>
      <translation>開発評価用です。この試験は適合になりません。</translation>
    </message>
    <message>
      <source>Go on anyway…</source>
      <translation>強制続行…</translation>
    </message>
    <message>
      <source>It was not: measure again</source>
      <translation>送信していなかった: 再測定</translation>
    </message>
    <message>
      <source>Go on measuring</source>
      <translation>測定を続ける</translation>
    </message>
    <message>
      <source>The bench stops after this measurement.</source>
      <translation>この測定が終わると停止します。</translation>
    </message>
    <message>
      <source>The shell or the bench is not as the earlier measurements took it to be.</source>
      <translation>外殻または測定系が、これまでの測定で前提としたものと異なります。</translation>
    </message>
    <message>
      <source>It was transmitting: go on</source>
      <translation>送信していた：続行</translation>
    </message>
    <message>
      <source>Next: {measurement}</source>
      <translation>次: {measurement}</translation>
    </message>
    <message>
      <source>All that was measured is saved and has had its closing check. Choose Continue next time.</source>
      <translation>測定結果はすべて保存され、測定後の確認も済んでいます。次回は「続行」を選んでください。</translation>
    </message>
    <message>
      <source>Close the test for today</source>
      <translation>試験を閉じて本日は終了</translation>
    </message>
    <message>
      <source>Next: {page}</source>
      <translation>次へ: {page}</translation>
    </message>
    <message>
      <source>{measurement} stays in the record, superseded, with your reason.</source>
      <translation>{measurement} は差替え済みとして、理由とともに記録に残ります。</translation>
    </message>
    <message>
      <source>Measure again</source>
      <translation>再測定</translation>
    </message>
    <message>
      <source>{count} measurements will be owed again. If the check failed through a slip in an entry, correct that instead.</source>
      <translation>{count} 件が再測定になります。入力の誤りで不合格になった場合は、再測定ではなく入力を訂正してください。</translation>
    </message>
    <message>
      <source>Load the next probe's certificate</source>
      <translation>次のプローブの証明書を読込</translation>
    </message>
    <message>
      <source>Read the room again</source>
      <translation>環境を記録し直す</translation>
    </message>
    <message>
      <source>Check the liquid again</source>
      <translation>液剤を再確認</translation>
    </message>
    <message>
      <source>A test that goes on past this check cannot comply.</source>
      <translation>この項目を満たさずに続行した試験は、適合になりません。</translation>
    </message>
    <message>
      <source>Go on anyway</source>
      <translation>強制続行</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/liquid/analyser_dialog.py</name>
    <message>
      <source>Air</source>
      <translation>空気</translation>
    </message>
    <message>
      <source>Short</source>
      <translation>短絡</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>水</translation>
    </message>
    <message>
      <source>Check liquid (optional)</source>
      <translation>確認用液体（任意）</translation>
    </message>
    <message>
      <source>The phantom's liquid</source>
      <translation>ファントム液剤</translation>
    </message>
    <message>
      <source>Clean and dry the coaxial probe, and hold it in the air. Do not move its cable from now on.</source>
      <translation>同軸プローブを洗浄して乾かし、空気中に保持してください。以後、ケーブルは動かさないでください。</translation>
    </message>
    <message>
      <source>Press the shorting block flat onto the probe.</source>
      <translation>短絡ブロックをプローブの端面に密着させてください。</translation>
    </message>
    <message>
      <source>Dip the probe into deionised water, with no bubble on its face, and enter the water's temperature.</source>
      <translation>端面に気泡が付かないようにプローブを脱イオン水に浸し、水温を入力してください。</translation>
    </message>
    <message>
      <source>Dry the probe, dip it into the check liquid, and enter that liquid's temperature.</source>
      <translation>プローブを乾かして確認用液体に浸し、その温度を入力してください。</translation>
    </message>
    <message>
      <source>Dry the probe and dip it into the phantom's liquid, with no bubble on its face.</source>
      <translation>プローブを乾かし、端面に気泡が付かないようにファントム液剤に浸してください。</translation>
    </message>
    <message>
      <source>Methanol</source>
      <translation>メタノール</translation>
    </message>
    <message>
      <source>Ethanol</source>
      <translation>エタノール</translation>
    </message>
    <message>
      <source>DMSO</source>
      <translation>DMSO</translation>
    </message>
    <message>
      <source>Ethanediol</source>
      <translation>エチレングリコール</translation>
    </message>
    <message>
      <source>Measure with the analyser</source>
      <translation>アナライザで測定</translation>
    </message>
    <message>
      <source>Temperature (°C)</source>
      <translation>温度 (°C)</translation>
    </message>
    <message>
      <source>Check liquid</source>
      <translation>確認用液体</translation>
    </message>
    <message>
      <source>Measure</source>
      <translation>測定</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>スキップ</translation>
    </message>
    <message>
      <source>Enter the temperature as a number.</source>
      <translation>温度を数値で入力してください。</translation>
    </message>
    <message>
      <source>The sweeps made so far will be lost, and the calibration must be made again.</source>
      <translation>ここまでの掃引は失われ、校正をやり直すことになります。</translation>
    </message>
    <message>
      <source>Discard the sweeps</source>
      <translation>掃引を破棄</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/liquid/findings.py</name>
    <message>
      <source>Correct…</source>
      <translation>訂正…</translation>
    </message>
    <message>
      <source>Deviations and correction</source>
      <translation>偏差と補正</translation>
    </message>
    <message>
      <source>Earlier checks</source>
      <translation>確認の履歴</translation>
    </message>
    <message>
      <source>not covered</source>
      <translation>範囲外</translation>
    </message>
    <message>
      <source>none</source>
      <translation>なし</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/liquid/mending.py</name>
    <message>
      <source>Enter the liquid's temperature, and the age of the values, as numbers.</source>
      <translation>液剤温度と測定からの経過時間を数値で入力してください。</translation>
    </message>
    <message>
      <source>Hours old when entered</source>
      <translation>入力時点での経過時間 (h)</translation>
    </message>
    <message>
      <source>Enter what the check of {time} should have said. You will see what follows before it is recorded.</source>
      <translation>{time} の確認の正しい内容を入力してください。記録する前に影響が表示されます。</translation>
    </message>
    <message>
      <source>Correct the check</source>
      <translation>確認を訂正</translation>
    </message>
    <message>
      <source>Withdraw</source>
      <translation>取り消す</translation>
    </message>
    <message>
      <source>The check stays in the record, with your reason, but no longer counts. A typing slip is better corrected.</source>
      <translation>この確認は理由とともに記録に残りますが、効力を失います。入力の誤りであれば、訂正をお勧めします。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/liquid/page.py</name>
    <message>
      <source>3(1)b: the 24 hours count from then.</source>
      <translation>3(1)b: 24 時間はこの測定時点から数えます。</translation>
    </message>
    <message>
      <source>Load a table…</source>
      <translation>表を読込…</translation>
    </message>
    <message>
      <source>Measure with the analyser…</source>
      <translation>アナライザで測定…</translation>
    </message>
    <message>
      <source>New check</source>
      <translation>新しい確認</translation>
    </message>
    <message>
      <source>Measurements were closed by the failed check. Was it mistyped, or are these new values?</source>
      <translation>不合格の確認は、測定後の確認を兼ねています。入力の誤りですか、それとも新しく測った値ですか。</translation>
    </message>
    <message>
      <source>Correct the entry…</source>
      <translation>入力を訂正…</translation>
    </message>
    <message>
      <source>Record as a new check</source>
      <translation>新しい確認として記録</translation>
    </message>
    <message>
      <source>Check of “{liquid}”</source>
      <translation>「{liquid}」の液剤確認</translation>
    </message>
    <message>
      <source>Record the check</source>
      <translation>確認を記録</translation>
    </message>
    <message>
      <source>These are the failed check's values. If one is a slip, type over it.</source>
      <translation>不合格になった確認の値です。入力の誤りがあれば上書きしてください。</translation>
    </message>
    <message>
      <source>Adjust or replace the liquid, stir it and let it settle. Then enter what it measures now.</source>
      <translation>液剤を調整または交換し、攪拌して落ち着かせてから、測り直した値を入力してください。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/liquid/rows.py</name>
    <message>
      <source>Row {row}: all three values must be numbers above zero.</source>
      <translation>{row} 行目: 3 つの値をすべて正の数値にしてください。</translation>
    </message>
    <message>
      <source>Type the liquid's values, or load them.</source>
      <translation>液剤の値を入力するか、読み込んでください。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/liquid/wording.py</name>
    <message>
      <source>Failed</source>
      <translation>不合格</translation>
    </message>
    <message>
      <source>a check is due</source>
      <translation>確認が必要です</translation>
    </message>
    <message>
      <source>nothing more is to be measured in it</source>
      <translation>この液剤での測定は残っていません</translation>
    </message>
    <message>
      <source>valid for {time} more</source>
      <translation>あと {time}有効</translation>
    </message>
    <message>
      <source>The liquid must be at {range}, so this check would fail.</source>
      <translation>液剤の温度は {range} でなければならないため、この確認は不合格になります。</translation>
    </message>
    <message>
      <source>{check} at {frequency:g} MHz is {value}, outside {limit}. Look for a slip before you record it.</source>
      <translation>{frequency:g} MHz の{check}は {value} で、{limit} の範囲外です。記録する前に入力誤りがないか確かめてください。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/multiband/page.py</name>
    <message>
      <source>Settle the selected condition by</source>
      <translation>選択した条件の確定方法</translation>
    </message>
    <message>
      <source>Scan the volume again…</source>
      <translation>立方体走査をやり直す…</translation>
    </message>
    <message>
      <source>End the test as exceeding, without trying a closer method.</source>
      <translation>より詳細な方法を試さず、許容値超過として試験を終えます。</translation>
    </message>
    <message>
      <source>Accept the excess…</source>
      <translation>超過のまま確定…</translation>
    </message>
    <message>
      <source>Settle by: {method}</source>
      <translation>{method}で確定</translation>
    </message>
    <message>
      <source>Combining the scans. Nothing moves.</source>
      <translation>走査結果を合算しています。装置は動きません。</translation>
    </message>
    <message>
      <source>{condition} has no value. Settle it by another method.</source>
      <translation>{condition} の値がありません。別の方法で確定してください。</translation>
    </message>
    <message>
      <source>It needs no scan.</source>
      <translation>追加の走査は不要です。</translation>
    </message>
    <message>
      <source>The alternative is {scans}</source>
      <translation>代わりの方法：{scans}</translation>
    </message>
    <message>
      <source>The verdict will be “Exceeds”, although a closer method might give less. That can still be tried later.</source>
      <translation>判定は「許容値超過」になります。より詳細な方法では値が下がる可能性があり、後から試すこともできます。</translation>
    </message>
    <message>
      <source>Accept the excess</source>
      <translation>超過のまま確定</translation>
    </message>
    <message>
      <source>{count} volume scans: {points} points, about {time}.</source>
      <translation>立方体走査 {count} 回: {points} 点、約 {time}。</translation>
    </message>
    <message>
      <source>Other modes and frequencies may need up to {count} more, about {time}.</source>
      <translation>他のモードと周波数のため、さらに最大 {count} 回（約 {time}）必要になることがあります。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/overview/cards.py</name>
    <message>
      <source>about {count} more will follow from the results</source>
      <translation>結果に応じて約 {count} 件が加わります</translation>
    </message>
    <message>
      <source>{done} of {count}</source>
      <translation>{count} 件中 {done} 件</translation>
    </message>
    <message>
      <source>The bench cannot make these measurements yet.</source>
      <translation>現在の測定系では、これらの測定はまだできません。</translation>
    </message>
    <message>
      <source>No measurement can be made now.</source>
      <translation>今できる測定はありません。</translation>
    </message>
    <message>
      <source>No measurement is owed.</source>
      <translation>残りの測定はありません。</translation>
    </message>
    <message>
      <source>about {time}</source>
      <translation>約 {time}</translation>
    </message>
    <message>
      <source>At this test's pace, without the time that people take.</source>
      <translation>この試験の実績に基づく見込みです。人の作業時間は含みません。</translation>
    </message>
    <message>
      <source>From {least} if every screening suffices, to {most} if none does. People's time is not counted.</source>
      <translation>スクリーニングで足りれば {least}、すべて本測定なら {most}。人の作業時間は含みません。</translation>
    </message>
    <message>
      <source>{hours} h</source>
      <translation>{hours} 時間</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/overview/page.py</name>
    <message>
      <source>Bench time left</source>
      <translation>残りの所要時間</translation>
    </message>
    <message>
      <source>A person is needed</source>
      <translation>次に人手が必要になるのは</translation>
    </message>
    <message>
      <source>In</source>
      <translation>開始まで</translation>
    </message>
    <message>
      <source>Nothing is owed here.</source>
      <translation>残りの測定はありません。</translation>
    </message>
    <message>
      <source>What for</source>
      <translation>作業</translation>
    </message>
    <message>
      <source>Nobody is needed.</source>
      <translation>必要な作業はありません。</translation>
    </message>
    <message>
      <source>Valid for</source>
      <translation>残りの有効時間</translation>
    </message>
    <message>
      <source>Select squares, rows or columns of the map, or measurements in this list.</source>
      <translation>左の表のマス、行、列、またはこの一覧の測定を選んでください。</translation>
    </message>
    <message>
      <source>Measure these next</source>
      <translation>これらを次に測定</translation>
    </message>
    <message>
      <source>Usual order</source>
      <translation>通常の順序に戻す</translation>
    </message>
    <message>
      <source>What comes next</source>
      <translation>この後の測定</translation>
    </message>
    <message>
      <source>Hands needed</source>
      <translation>人の作業</translation>
    </message>
    <message>
      <source>Checks in force</source>
      <translation>確認の期限</translation>
    </message>
    <message>
      <source>Finish for the day</source>
      <translation>本日の作業を終える</translation>
    </message>
    <message>
      <source>Figures count what is owed. ✓ done  ▶ next  ! owed again  ✕ failed or over the limit</source>
      <translation>数字は残りの件数　✓ 完了　▶ 次に測定　! 再測定　✕ 不合格または許容値超過</translation>
    </message>
    <message>
      <source>Close the test now</source>
      <translation>このまま試験を閉じる</translation>
    </message>
    <message>
      <source>Measuring: {measurement}</source>
      <translation>測定中：{measurement}</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>今すぐ</translation>
    </message>
    <message>
      <source>Then in {time}: {what}</source>
      <translation>その次は {time}後：{what}</translation>
    </message>
    <message>
      <source>in {time}</source>
      <translation>{time}後</translation>
    </message>
    <message>
      <source>Today's measurements have not had their closing checks. If the liquid changes overnight, they may all have to be made again.</source>
      <translation>本日の測定は、測定後の確認が済んでいません。夜間に液剤が変化すると、すべて再測定になるおそれがあります。</translation>
    </message>
    <message>
      <source>Volume scan</source>
      <translation>立方体走査</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/result/page.py</name>
    <message>
      <source>Finish as it is</source>
      <translation>このまま終了</translation>
    </message>
    <message>
      <source>Nothing has changed since the rejection. Measure again or correct what it names, on that step's page.</source>
      <translation>差戻しの後、まだ何も変更されていません。指摘された箇所を、該当する画面で再測定または訂正してください。</translation>
    </message>
    <message>
      <source>Finish</source>
      <translation>試験を終了</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/scan/page.py</name>
    <message>
      <source>Leave a state out…</source>
      <translation>使用状態を省略…</translation>
    </message>
    <message>
      <source>“{state}” is left out, bounded by “{other}”.</source>
      <translation>「{state}」は「{other}」を超えないため省略します。</translation>
    </message>
    <message>
      <source>Leave out</source>
      <translation>省略する</translation>
    </message>
    <message>
      <source>It cannot exceed</source>
      <translation>上限となる状態</translation>
    </message>
    <message>
      <source>Because</source>
      <translation>根拠</translation>
    </message>
    <message>
      <source>4(2)a: a state may be left out if a sound method shows that it cannot exceed another.</source>
      <translation>4(2)a: ほかの状態での値を超えないことを合理的な方法で示せる状態は、測定を省略できます。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/bands_tab.py</name>
    <message>
      <source>Add a preset…</source>
      <translation>プリセットを追加…</translation>
    </message>
    <message>
      <source>3GPP no.</source>
      <translation>3GPP 番号</translation>
    </message>
    <message>
      <source>For a base-station simulator.</source>
      <translation>制御局シミュレータで使います。</translation>
    </message>
    <message>
      <source>From (MHz)</source>
      <translation>下限 (MHz)</translation>
    </message>
    <message>
      <source>To (MHz)</source>
      <translation>上限 (MHz)</translation>
    </message>
    <message>
      <source>Width (MHz)</source>
      <translation>チャネル幅 (MHz)</translation>
    </message>
    <message>
      <source>Of one channel.</source>
      <translation>1チャネルの幅です。</translation>
    </message>
    <message>
      <source>Spacing (MHz)</source>
      <translation>間隔 (MHz)</translation>
    </message>
    <message>
      <source>From one channel to the next.</source>
      <translation>隣のチャネルまでの間隔です。</translation>
    </message>
    <message>
      <source>Channel list (MHz)</source>
      <translation>チャネル指定 (MHz)</translation>
    </message>
    <message>
      <source>Optional. It takes the place of the spacing.</source>
      <translation>任意です。指定すると間隔の代わりに使います。</translation>
    </message>
    <message>
      <source>Bands with the same liquid name share it.</source>
      <translation>液剤名が同じ帯域は、同じ液剤を使います。</translation>
    </message>
    <message>
      <source>The one that this mode sends from.</source>
      <translation>このモードが送信に使う空中線。</translation>
    </message>
    <message>
      <source>This sample's power, where no channel has its own.</source>
      <translation>供試機の出力。チャネル別の値がない場合に使います。</translation>
    </message>
    <message>
      <source>Tune-up limit (dBm)</source>
      <translation>出力上限 (dBm)</translation>
    </message>
    <message>
      <source>The most that any unit of the product sends.</source>
      <translation>製品の個体差を含めた最大の出力。</translation>
    </message>
    <message>
      <source>In use, if it is above the duty in the test.</source>
      <translation>実使用時のデューティ比が試験時より高い場合に入力します。</translation>
    </message>
    <message>
      <source>Channel (MHz)</source>
      <translation>チャネル (MHz)</translation>
    </message>
    <message>
      <source>Exposures</source>
      <translation>ばく露</translation>
    </message>
    <message>
      <source>Their names, with commas between. Empty for all.</source>
      <translation>名前をカンマで区切ります。空欄ならすべてです。</translation>
    </message>
    <message>
      <source>Call set up</source>
      <translation>呼接続</translation>
    </message>
    <message>
      <source>Who can set the call up.</source>
      <translation>呼を接続する手段です。</translation>
    </message>
    <message>
      <source>The share of the time that it transmits: 0.1205 for GSM. A time-division mode must state it.</source>
      <translation>送信している時間の割合です（GSM は 0.1205）。時分割のモードでは必ず入力します。</translation>
    </message>
    <message>
      <source>Frame (ms)</source>
      <translation>フレーム (ms)</translation>
    </message>
    <message>
      <source>Readings are integrated over whole frames.</source>
      <translation>計測値はフレームの整数倍の時間で積分します。</translation>
    </message>
    <message>
      <source>As declared. A simulated handset transmits this much.</source>
      <translation>申告値です。模擬端末はこの電力で送信します。</translation>
    </message>
    <message>
      <source>Bands, with commas</source>
      <translation>帯域（コンマ区切り）</translation>
    </message>
    <message>
      <source>Preferred method</source>
      <translation>優先する方法</translation>
    </message>
    <message>
      <source>Only these antennas</source>
      <translation>対象の空中線</translation>
    </message>
    <message>
      <source>With commas between. Empty for all.</source>
      <translation>カンマで区切ります。空欄ならすべてです。</translation>
    </message>
    <message>
      <source>Only these exposures</source>
      <translation>対象のばく露</translation>
    </message>
    <message>
      <source>Import…</source>
      <translation>取り込み…</translation>
    </message>
    <message>
      <source>Channel powers</source>
      <translation>チャネル別の出力</translation>
    </message>
    <message>
      <source>Modes</source>
      <translation>モード</translation>
    </message>
    <message>
      <source>Modes of {band}</source>
      <translation>{band} のモード</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/capability_tab.py</name>
    <message>
      <source>Capability</source>
      <translation>測定可否</translation>
    </message>
    <message>
      <source>It needs a valid plan and bench.</source>
      <translation>有効な試験計画と測定系が必要です。</translation>
    </message>
    <message>
      <source>Where a peak can be measured</source>
      <translation>ピークを測定できる位置</translation>
    </message>
    <message>
      <source>● in reach   ✕ fails a check. Places beside the wall, as under the chin, are not judged.</source>
      <translation>● 測定可   ✕ 確認項目が不合格。あごの下など、壁際の位置は対象外です。</translation>
    </message>
    <message>
      <source>Nothing stands in the way.</source>
      <translation>支障はありません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/exposures_tab.py</name>
    <message>
      <source>Name</source>
      <translation>名称</translation>
    </message>
    <message>
      <source>Modes and groups refer to it by this name.</source>
      <translation>モードと同時送信の組は、この名前で参照します。</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>種類</translation>
    </message>
    <message>
      <source>Gap (mm)</source>
      <translation>離隔距離 (mm)</translation>
    </message>
    <message>
      <source>From the shell to the device. Only the body has one.</source>
      <translation>外殻から機器までの距離。胴体の場合にのみ指定します。</translation>
    </message>
    <message>
      <source>Why faces are left out</source>
      <translation>面を省略する理由</translation>
    </message>
    <message>
      <source>The limits and positions are shown once the plan is complete.</source>
      <translation>試験計画の入力が終わると、許容値と位置が表示されます。</translation>
    </message>
    <message>
      <source>A row for each way in which the device is used: at the head, on the body, on a limb.</source>
      <translation>使い方ごとに 1 行を設けます（頭部、胴体、四肢）。</translation>
    </message>
    <message>
      <source>Faces of the selected exposure</source>
      <translation>選択したばく露の測定面</translation>
    </message>
    <message>
      <source>Faces</source>
      <translation>測定面</translation>
    </message>
    <message>
      <source>Left and right are as seen from the front. Leaving a face out needs a reason.</source>
      <translation>左右は前面から見た向きです。面を省略するには理由が必要です。</translation>
    </message>
    <message>
      <source>The head is tested on both sides, at the cheek and tilted.</source>
      <translation>頭部は左右それぞれ、頬の位置と傾斜の位置で測定します。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/facts_tabs.py</name>
    <message>
      <source>Probe, shell and alignment…</source>
      <translation>プローブ、外殻、位置合わせ…</translation>
    </message>
    <message>
      <source>Remembered for every test</source>
      <translation>すべての試験に共通</translation>
    </message>
    <message>
      <source>No probe certificate yet.</source>
      <translation>プローブの較正証明書が未登録です。</translation>
    </message>
    <message>
      <source>The sweep's positions are a guess until results are in. Each further peak, each position at 1 W/kg or more, and the handling of the handset add time.</source>
      <translation>周波数掃引の位置は、結果が出るまでは推定です。追加のピーク、1 W/kg 以上の位置、端末の付け替えの分だけ時間が延びます。</translation>
    </message>
    <message>
      <source>{count} measurements to make, about {time} of bench time</source>
      <translation>測定予定 {count} 回、所要時間 約 {time}</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/faults.py</name>
    <message>
      <source>Under “I confirm that”, tick each statement once it is true of the device.</source>
      <translation>「確認事項」の各項目について、測定対象がそのとおりであることを確かめてからチェックを入れてください。</translation>
    </message>
    <message>
      <source>Add the bands that the device sends in: from the presets, from a spreadsheet, or by typing them.</source>
      <translation>測定対象が送信する帯域を追加してください。プリセット、表計算ファイルの取り込み、手入力が使えます。</translation>
    </message>
    <message>
      <source>Name it in a mode under Bands, or remove this row if the device is not used so.</source>
      <translation>「帯域」のモードにこのばく露を指定するか、そのような使い方をしない場合はこの行を削除してください。</translation>
    </message>
    <message>
      <source>{band} {mode} sends in time slots, and taken as continuous it would read low. Enter its Duty, even if it is 1.</source>
      <translation>{band} {mode} は時分割で送信するため、連続波として扱うと値が低く出ます。1 の場合もデューティ比を入力してください。</translation>
    </message>
    <message>
      <source>The exposure “{name}” needs a head phantom, and this bench has only a flat one.</source>
      <translation>ばく露「{name}」には頭部ファントムが必要ですが、この測定系には平面ファントムしかありません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/import_dialog.py</name>
    <message>
      <source>Choose a workbook or CSV file with a row for each mode or channel, or fill in the template.</source>
      <translation>モードまたはチャネルごとに 1 行のブックか CSV ファイルを選ぶか、ひな形に記入してください。</translation>
    </message>
    <message>
      <source>Import bands from a spreadsheet</source>
      <translation>表計算ファイルから帯域を取り込む</translation>
    </message>
    <message>
      <source>Replace the plan's bands</source>
      <translation>試験計画の帯域を置き換える</translation>
    </message>
    <message>
      <source>Choose a file…</source>
      <translation>ファイルを選択…</translation>
    </message>
    <message>
      <source>Save a template…</source>
      <translation>ひな形を保存…</translation>
    </message>
    <message>
      <source>These will be replaced: {bands}.</source>
      <translation>次の帯域は置き換えられます: {bands}。</translation>
    </message>
    <message>
      <source>Spreadsheets</source>
      <translation>表計算ファイル</translation>
    </message>
    <message>
      <source>Template</source>
      <translation>ひな形</translation>
    </message>
    <message>
      <source>all</source>
      <translation>すべて</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/page.py</name>
    <message>
      <source>See why</source>
      <translation>理由を見る</translation>
    </message>
    <message>
      <source>Start from…</source>
      <translation>ひな形を選ぶ…</translation>
    </message>
    <message>
      <source>Load a plan…</source>
      <translation>試験計画を読込…</translation>
    </message>
    <message>
      <source>Save the plan…</source>
      <translation>試験計画を保存…</translation>
    </message>
    <message>
      <source>Ambient noise</source>
      <translation>周囲雑音</translation>
    </message>
    <message>
      <source>Start the test</source>
      <translation>試験を開始</translation>
    </message>
    <message>
      <source>It begins with a scan for ambient noise, the handset off.</source>
      <translation>最初に、端末の電源を切って周囲雑音を走査します。</translation>
    </message>
    <message>
      <source>Start without it</source>
      <translation>未入力のまま開始</translation>
    </message>
    <message>
      <source>Enter what that reading should have said.</source>
      <translation>その記録の正しい内容を入力してください。</translation>
    </message>
    <message>
      <source>Record the room</source>
      <translation>環境を記録</translation>
    </message>
    <message>
      <source>It applies to the measurements still to come.</source>
      <translation>今後の測定に適用されます。</translation>
    </message>
    <message>
      <source>Record the changes</source>
      <translation>変更を記録</translation>
    </message>
    <message>
      <source>They apply to the measurements still to come.</source>
      <translation>変更は以後の測定に適用されます。</translation>
    </message>
    <message>
      <source>Say whether this is a new reading of the room, or the correction of an earlier one.</source>
      <translation>環境の新しい記録か、以前の記録の訂正かを選んでください。</translation>
    </message>
    <message>
      <source>These are the values of {time}, unchanged. Record them only if you have just read them again.</source>
      <translation>{time} の値のままです。たった今読み取り直した場合に限り記録してください。</translation>
    </message>
    <message>
      <source>The plan has changes that are not saved. They will be lost if you take another.</source>
      <translation>試験計画に未保存の変更があります。別の試験計画を選ぶと失われます。</translation>
    </message>
    <message>
      <source>Take another plan</source>
      <translation>別の試験計画を選ぶ</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>試験計画</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/plan_saving.py</name>
    <message>
      <source>The plan of {device}</source>
      <translation>{device} の試験計画</translation>
    </message>
    <message>
      <source>The changes to the plan</source>
      <translation>試験計画の変更</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/plan_tabs.py</name>
    <message>
      <source>Length (mm)</source>
      <translation>長さ (mm)</translation>
    </message>
    <message>
      <source>The area scan covers the handset's outline.</source>
      <translation>エリア走査は端末の外形全体を覆います。</translation>
    </message>
    <message>
      <source>Width (mm)</source>
      <translation>幅 (mm)</translation>
    </message>
    <message>
      <source>Thickness (mm)</source>
      <translation>厚さ (mm)</translation>
    </message>
    <message>
      <source>For the outline of an edge on the flat phantom.</source>
      <translation>平面ファントムで側面を測定するときの外形に使います。</translation>
    </message>
    <message>
      <source>4(2)a: with commas between, as in: open, closed</source>
      <translation>4(2)a: コンマで区切ります（例: 開, 閉）</translation>
    </message>
    <message>
      <source>Scanning</source>
      <translation>走査方式</translation>
    </message>
    <message>
      <source>Screening measures in full only the conditions that could matter, and bounds the rest under 4(2)a.</source>
      <translation>スクリーニングでは、結果に影響しうる条件だけを本測定し、残りは 4(2)a に基づき上限を示します。</translation>
    </message>
    <message>
      <source>Every condition in full</source>
      <translation>全条件を本測定</translation>
    </message>
    <message>
      <source>Screen first</source>
      <translation>先にスクリーニング</translation>
    </message>
    <message>
      <source>The antenna, battery and accessories are the maker's</source>
      <translation>空中線、バッテリー、付属品は製造者の指定品である</translation>
    </message>
    <message>
      <source>Mixed voice and data modes run at their highest power</source>
      <translation>音声とデータが混在するモードは最大空中線電力で動作する</translation>
    </message>
    <message>
      <source>It sends a continuous test signal in its own format</source>
      <translation>通信方式の信号形式に従った試験信号を連続送信する</translation>
    </message>
    <message>
      <source>I confirm that</source>
      <translation>確認事項</translation>
    </message>
    <message>
      <source>Handset</source>
      <translation>端末</translation>
    </message>
    <message>
      <source>States left out</source>
      <translation>省略する使用状態</translation>
    </message>
    <message>
      <source>Applicant's address</source>
      <translation>申請者の住所</translation>
    </message>
    <message>
      <source>None of this is needed to begin. It can be entered later, and costs no measurement.</source>
      <translation>試験の開始には不要です。後から入力しても再測定にはなりません。</translation>
    </message>
    <message>
      <source>The laboratory and its equipment…</source>
      <translation>試験所と測定装置…</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>表紙</translation>
    </message>
    <message>
      <source>Photographs can be attached once the test has been started.</source>
      <translation>写真は、試験を開始すると添付できます。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/setup/room_tab.py</name>
    <message>
      <source>Room</source>
      <translation>環境</translation>
    </message>
    <message>
      <source>3(1)a: needed only if the liquid is under 15 cm deep.</source>
      <translation>3(1)a: 液剤の深さが 15 cm 未満の場合のみ必要です。</translation>
    </message>
    <message>
      <source>The liquid is free of bubbles</source>
      <translation>液剤に気泡がない</translation>
    </message>
    <message>
      <source>A new reading, or a correction?</source>
      <translation>新しい記録か訂正かを選択</translation>
    </message>
    <message>
      <source>The station asks for these again after 24 hours.</source>
      <translation>24 時間後に再入力を求められます。</translation>
    </message>
    <message>
      <source>Reading of the room</source>
      <translation>環境の記録</translation>
    </message>
    <message>
      <source>A new reading</source>
      <translation>新しい記録</translation>
    </message>
    <message>
      <source>A correction of {time} ({celsius:g} °C)</source>
      <translation>{time} の記録（{celsius:g} °C）の訂正</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/sweep/page.py</name>
    <message>
      <source>Position, and why</source>
      <translation>位置と選定理由</translation>
    </message>
    <message>
      <source>No further frequency is called for so far.</source>
      <translation>今のところ、追加の周波数は必要ありません。</translation>
    </message>
    <message>
      <source>SAR against frequency</source>
      <translation>SAR の周波数特性</translation>
    </message>
    <message>
      <source>No band is wide enough to need further frequencies.</source>
      <translation>追加の周波数が必要なほど広い帯域はありません。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/steps/system/page.py</name>
    <message>
      <source>Disown…</source>
      <translation>無効にする…</translation>
    </message>
    <message>
      <source>Correct the forward power…</source>
      <translation>進行波電力を訂正…</translation>
    </message>
    <message>
      <source>Earlier</source>
      <translation>以前の確認</translation>
    </message>
    <message>
      <source>The other liquids are checked as their turn comes.</source>
      <translation>ほかの液剤は、使用する順番が来たときに確認します。</translation>
    </message>
    <message>
      <source>Disown the system check</source>
      <translation>システム確認を無効にする</translation>
    </message>
    <message>
      <source>It stays in the record, with your reason, but vouches for nothing. What relied on it is owed again.</source>
      <translation>理由とともに記録に残りますが、測定の裏付けにはなりません。これに依拠した測定は、再測定が必要になります。</translation>
    </message>
    <message>
      <source>Made when the liquid “{liquid}” is in the phantom.</source>
      <translation>液剤「{liquid}」をファントムに充てんしたときに行います。</translation>
    </message>
    <message>
      <source>The forward power must be a number of mW above zero.</source>
      <translation>進行波電力は、0 より大きい数値（mW）で入力してください。</translation>
    </message>
    <message>
      <source>Forward power (mW)</source>
      <translation>進行波電力 (mW)</translation>
    </message>
  </context>
  <context>
    <name>app/screens/views/budget_tab.py</name>
    <message>
      <source>Uncertainty</source>
      <translation>不確かさ</translation>
    </message>
    <message>
      <source>Empty for the distribution's own.</source>
      <translation>空欄の場合は分布に応じた値を使います。</translation>
    </message>
    <message>
      <source>Degrees of freedom; empty for infinite.</source>
      <translation>自由度です。空欄は無限大を表します。</translation>
    </message>
    <message>
      <source>Start from a typical budget</source>
      <translation>標準的なバジェットを入力</translation>
    </message>
    <message>
      <source>Largest parts</source>
      <translation>主な要因</translation>
    </message>
    <message>
      <source>Combined {combined:.2f} %, k = {k:.2f}.</source>
      <translation>合成標準不確かさ {combined:.2f} %、k = {k:.2f}。</translation>
    </message>
    <message>
      <source>Taken in by themselves: {rows}</source>
      <translation>自動で算入: {rows}</translation>
    </message>
  </context>
  <context>
    <name>app/screens/views/equipment_fields.py</name>
    <message>
      <source>Shell: serial number</source>
      <translation>外殻: 製造番号</translation>
    </message>
    <message>
      <source>Shell: permittivity</source>
      <translation>外殻: 比誘電率</translation>
    </message>
    <message>
      <source>Shell: loss tangent</source>
      <translation>外殻: 誘電正接</translation>
    </message>
    <message>
      <source>The laboratory declares this shell to be the SAM</source>
      <translation>この外殻が SAM であることを試験所として宣言する</translation>
    </message>
    <message>
      <source>Holder: permittivity</source>
      <translation>保持器: 比誘電率</translation>
    </message>
    <message>
      <source>Holder: loss tangent</source>
      <translation>保持器: 誘電正接</translation>
    </message>
    <message>
      <source>Holder: tilt error (°)</source>
      <translation>保持器: 傾斜角度の誤差 (°)</translation>
    </message>
    <message>
      <source>2(5)a of the original edition</source>
      <translation>改正前の 2(5)a</translation>
    </message>
    <message>
      <source>Reflections (W/kg)</source>
      <translation>反射の影響 (W/kg)</translation>
    </message>
    <message>
      <source>1(1)d: their share of a 10 g average</source>
      <translation>1(1)d: 10 g 平均値への寄与</translation>
    </message>
    <message>
      <source>Laboratory's address</source>
      <translation>試験所の住所</translation>
    </message>
    <message>
      <source>Accreditation</source>
      <translation>認定</translation>
    </message>
    <message>
      <source>The body that granted it, and its number.</source>
      <translation>認定機関と認定番号</translation>
    </message>
  </context>
  <context>
    <name>app/screens/views/live_panel.py</name>
    <message>
      <source>Stopping…</source>
      <translation>停止しています…</translation>
    </message>
    <message>
      <source>Reconnect</source>
      <translation>再接続</translation>
    </message>
    <message>
      <source>Paused. RF is left as it is.</source>
      <translation>一時停止中です。RF の状態は変えていません。</translation>
    </message>
    <message>
      <source>Pausing after this point.</source>
      <translation>この点の測定後に一時停止します。</translation>
    </message>
    <message>
      <source>Resume</source>
      <translation>再開</translation>
    </message>
    <message>
      <source>Enter the forward power as a number of mW above zero.</source>
      <translation>進行波電力を正の数値（mW）で入力してください。</translation>
    </message>
    <message>
      <source>Connecting and homing…</source>
      <translation>接続と原点復帰を実行中…</translation>
    </message>
    <message>
      <source>Finished: {points} points in {time}</source>
      <translation>完了: {points} 点、{time}</translation>
    </message>
    <message>
      <source>Stopped after {points} points</source>
      <translation>{points} 点で停止</translation>
    </message>
    <message>
      <source>about {time} of screening left</source>
      <translation>スクリーニング残り約 {time}</translation>
    </message>
    <message>
      <source>about {time} left</source>
      <translation>残り約 {time}</translation>
    </message>
  </context>
  <context>
    <name>app/screens/views/multiband_view.py</name>
    <message>
      <source>Scaled values, which the verdict uses.</source>
      <translation>判定に使うスケーリング値です。</translation>
    </message>
    <message>
      <source>Not yet measured in this condition: {bands}</source>
      <translation>この条件で未測定の帯域: {bands}</translation>
    </message>
    <message>
      <source>SAR at the shell</source>
      <translation>外殻面の SAR</translation>
    </message>
    <message>
      <source>The worst choice of mode and frequency: {choice}.</source>
      <translation>最悪となるモードと周波数の組合せ: {choice}。</translation>
    </message>
    <message>
      <source>Not settled yet. Shown here: {choice}.</source>
      <translation>未確定です。表示中の組合せ: {choice}。</translation>
    </message>
    <message>
      <source>As measured: {values} W/kg.</source>
      <translation>測定値: {values} W/kg。</translation>
    </message>
    <message>
      <source>Bounded by screening, under 4(2)a</source>
      <translation>スクリーニングで上限を確認済み（4(2)a）</translation>
    </message>
    <message>
      <source>in use, to come</source>
      <translation>採用（未測定）</translation>
    </message>
    <message>
      <source>{value}, not settled yet</source>
      <translation>{value}（未確定）</translation>
    </message>
    <message>
      <source>{sar} in use</source>
      <translation>{sar} 採用</translation>
    </message>
  </context>
  <context>
    <name>app/screens/views/new_test.py</name>
    <message>
      <source>A handset at the head</source>
      <translation>頭部で使う端末</translation>
    </message>
    <message>
      <source>Two bands sent together</source>
      <translation>2 帯域の同時送信</translation>
    </message>
    <message>
      <source>A handset over the limit</source>
      <translation>許容値を超える端末</translation>
    </message>
    <message>
      <source>Start from</source>
      <translation>何から始めますか</translation>
    </message>
    <message>
      <source>It is the same sample: keep its serial number and conducted powers</source>
      <translation>同じ供試品である（製造番号と空中線電力を引き継ぐ）</translation>
    </message>
    <message>
      <source>Begin the plan</source>
      <translation>この内容で始める</translation>
    </message>
    <message>
      <source>A plan file or a workbook…</source>
      <translation>試験計画ファイル、ワークブック…</translation>
    </message>
    <message>
      <source>Another earlier test…</source>
      <translation>その他の過去の試験…</translation>
    </message>
    <message>
      <source>Left for you</source>
      <translation>入力が必要なもの</translation>
    </message>
    <message>
      <source>Files</source>
      <translation>ファイル</translation>
    </message>
    <message>
      <source>A blank plan</source>
      <translation>空の試験計画</translation>
    </message>
    <message>
      <source>Templates</source>
      <translation>ひな形</translation>
    </message>
    <message>
      <source>Earlier tests</source>
      <translation>過去の試験</translation>
    </message>
    <message>
      <source>The bands, modes and powers come from this table. Next you will see how it was understood.</source>
      <translation>帯域、モード、電力をこの表から取り込みます。次の画面で読み取り結果を確認できます。</translation>
    </message>
    <message>
      <source>Setup leads you through the device, its exposures and its bands. Bands can be typed, taken from presets or imported from a spreadsheet.</source>
      <translation>「準備」で、測定対象、ばく露、帯域の順に案内します。帯域は手入力のほか、プリセットや表計算ファイルからも追加できます。</translation>
    </message>
    <message>
      <source>Your name, the device with its size, the declarations and a reading of the room.</source>
      <translation>測定者名、測定対象とその寸法、確認事項、環境の測定値。</translation>
    </message>
    <message>
      <source>The exposures and the bands.</source>
      <translation>ばく露と帯域。</translation>
    </message>
    <message>
      <source>On the simulated bench, nothing: it is ready to run. On a real one only its exposures, bands and modes are taken. Check every figure, and enter the device, its conducted powers and the declarations.</source>
      <translation>模擬測定系では、そのまま実行できます。実機の測定系では、ばく露、帯域、モードだけを引き継ぎます。すべての数値を確認し、測定対象、空中線電力、確認事項を入力してください。</translation>
    </message>
    <message>
      <source>Your name, the report's number and date, the declarations and a reading of the room. No measurement, check, photograph, approval or state left out is taken over.</source>
      <translation>測定者名、報告書の番号と日付、確認事項、環境の測定値。測定、確認、写真、承認、使用状態の省略は引き継ぎません。</translation>
    </message>
    <message>
      <source>Whatever the file lacks. On a real bench, also the declarations and a reading of the room.</source>
      <translation>ファイルに書かれていない項目。実機の測定系では、確認事項と環境の測定値も必要です。</translation>
    </message>
    <message>
      <source>The serial number, versions and conducted powers of the new sample.</source>
      <translation>新しい供試品の製造番号、バージョン、空中線電力。</translation>
    </message>
  </context>
  <context>
    <name>app/screens/views/reach_view.py</name>
    <message>
      <source>The probe's reach</source>
      <translation>プローブの到達範囲</translation>
    </message>
    <message>
      <source>The probe stays within {angle:g}° of the normal all over the area.</source>
      <translation>走査範囲の全域で、プローブは法線から {angle:g}° 以内に収まります。</translation>
    </message>
    <message>
      <source>✕ Places beyond {angle:g}° from the normal: {steep}. Out of reach: {out}. A scan that needs them fails its check.</source>
      <translation>✕ 法線から {angle:g}° を超える箇所: {steep}。到達できない箇所: {out}。これらを必要とする走査は不合格になります。</translation>
    </message>
  </context>
  <context>
    <name>app/session/chain.py</name>
    <message>
      <source>Record {number} is missing.</source>
      <translation>レコード {number} がありません。</translation>
    </message>
    <message>
      <source>Record {number} ({kind}) has been changed.</source>
      <translation>レコード {number}（{kind}）が変更されています。</translation>
    </message>
    <message>
      <source>The records end at {number}, which is not where the session ended.</source>
      <translation>レコードが {number} で終わっており、セッションの終了位置と一致しません。</translation>
    </message>
    <message>
      <source>The session is damaged or cut short ({error}).</source>
      <translation>セッションが破損しているか、途中で切れています（{error}）。</translation>
    </message>
  </context>
  <context>
    <name>app/session/copying.py</name>
    <message>
      <source>The copy does not read back as it was written. Try another disk.</source>
      <translation>コピーを読み返した内容が、書き込んだ内容と一致しません。別のディスクを試してください。</translation>
    </message>
    <message>
      <source>This exists already, and a copy never replaces anything. Choose another name.</source>
      <translation>すでに存在します。コピーで上書きすることはありません。別の名前を選んでください。</translation>
    </message>
    <message>
      <source>This name belongs to a session's working files. Choose another name.</source>
      <translation>この名前はセッションの作業ファイルに使われます。別の名前を選んでください。</translation>
    </message>
  </context>
  <context>
    <name>app/session/database.py</name>
    <message>
      <source>It cannot be read just now ({error}). Another program may hold it, or its drive may be gone.</source>
      <translation>現在は読み込めません（{error}）。他のプログラムが使用中か、ドライブに接続できない可能性があります。</translation>
    </message>
    <message>
      <source>This is not a sarbench session.</source>
      <translation>sarbench のセッションではありません。</translation>
    </message>
  </context>
  <context>
    <name>app/session/export.py</name>
    <message>
      <source>This folder holds another session's export. Choose an empty one.</source>
      <translation>このフォルダーには別のセッションの書き出し結果があります。空のフォルダーを選んでください。</translation>
    </message>
  </context>
  <context>
    <name>app/session/journal.py</name>
    <message>
      <source>The file exists already, and sessions are never overwritten.</source>
      <translation>ファイルがすでに存在します。セッションは上書きできません。</translation>
    </message>
    <message>
      <source>Another program is writing to this session. It can still be reviewed.</source>
      <translation>別のプログラムがこのセッションに書込み中です。レビューは可能です。</translation>
    </message>
    <message>
      <source>The run has stopped, and all that was recorded is safe. Clear the cause, then continue it.</source>
      <translation>測定は停止しましたが、記録済みのデータは保存されています。原因を取り除いてから続行してください。</translation>
    </message>
    <message>
      <source>The session's last records are missing or changed.</source>
      <translation>セッションの末尾のレコードが欠落しているか、変更されています。</translation>
    </message>
  </context>
  <context>
    <name>app/session/library.py</name>
    <message>
      <source>The file cannot be read.</source>
      <translation>ファイルを読み込めません。</translation>
    </message>
  </context>
  <context>
    <name>app/session/photographs.py</name>
    <message>
      <source>A photograph needs a caption.</source>
      <translation>写真には説明が必要です。</translation>
    </message>
    <message>
      <source>A caption takes at most {most} characters.</source>
      <translation>説明は {most} 文字までです。</translation>
    </message>
    <message>
      <source>A session takes {most} photographs. Withdraw one first.</source>
      <translation>写真は 1 セッションに {most} 枚までです。先にどれかを取り消してください。</translation>
    </message>
    <message>
      <source>There is no such photograph.</source>
      <translation>その写真はありません。</translation>
    </message>
    <message>
      <source>Withdrawing a photograph needs a reason.</source>
      <translation>写真を取り消すには理由が必要です。</translation>
    </message>
  </context>
  <context>
    <name>app/session/reproduction.py</name>
    <message>
      <source>Record {number} is not reproduced: {cause}.</source>
      <translation>レコード {number} を再現できません: {cause}。</translation>
    </message>
    <message>
      <source>its checks do not follow from its readings</source>
      <translation>確認結果が計測値と整合しません</translation>
    </message>
    <message>
      <source>it gives {stored:.4f} W/kg, and its readings {found:.4f} W/kg</source>
      <translation>記録値は {stored:.4f} W/kg ですが、計測値からは {found:.4f} W/kg になります</translation>
    </message>
    <message>
      <source>its combined values do not follow from the scans</source>
      <translation>同時送信時の値が走査結果と整合しません</translation>
    </message>
    <message>
      <source>its verdict does not follow from the records before it</source>
      <translation>判定がそれ以前のレコードと整合しません</translation>
    </message>
  </context>
  <context>
    <name>app/session/signing.py</name>
    <message>
      <source>A decision needs the supervisor's name, and a rejection a comment.</source>
      <translation>責任者の氏名が必要です。差戻しにはコメントも必要です。</translation>
    </message>
    <message>
      <source>A closer method could still change the verdict. Continue the test, and settle the sums first.</source>
      <translation>より精密な方法で判定が変わる可能性があります。試験を続けて、先に同時送信の値を確定してください。</translation>
    </message>
  </context>
  <context>
    <name>app/session/verification.py</name>
    <message>
      <source>Intact: the records form an unbroken chain, and every result follows from the raw readings.</source>
      <translation>異常なし: 記録のハッシュチェーンに途切れはなく、すべての結果を生データから再現できました。</translation>
    </message>
    <message>
      <source>This version does not give exactly the same.</source>
      <translation>このバージョンの計算結果とは完全には一致しません。</translation>
    </message>
    <message>
      <source>Only a digest kept elsewhere, as on a report, can show that no record was cut off the end.</source>
      <translation>末尾の記録が削除されていないことは、報告書など別の場所に保管したダイジェストでのみ確認できます。</translation>
    </message>
    <message>
      <source>It holds all that the given digest stands for, and {count} later records.</source>
      <translation>指定のダイジェストが表す記録をすべて含み、その後に {count} 件の記録があります。</translation>
    </message>
    <message>
      <source>It ends with the record that the given digest stands for.</source>
      <translation>指定のダイジェストが表す記録で終わっています。</translation>
    </message>
    <message>
      <source>A digest is 64 hexadecimal digits, or at least the first {count}.</source>
      <translation>ダイジェストは16進数の64桁、または先頭の {count} 桁以上で指定してください。</translation>
    </message>
    <message>
      <source>No record has the given digest: the end was cut off, a record was altered, or this is another session.</source>
      <translation>指定のダイジェストを持つ記録がありません。末尾が削除されたか、記録が改変されたか、別のセッションです。</translation>
    </message>
  </context>
  <context>
    <name>app/system/crashes.py</name>
    <message>
      <source>An unexpected error stopped the work ({error}).</source>
      <translation>予期しないエラーで処理が停止しました（{error}）。</translation>
    </message>
    <message>
      <source>The log {path} could not be written.</source>
      <translation>ログ {path} に書き込めませんでした。</translation>
    </message>
    <message>
      <source>All that was measured is in the session. The details are in {path}</source>
      <translation>測定済みのデータはすべてセッションに保存されています。詳細: {path}</translation>
    </message>
  </context>
  <context>
    <name>app/system/display.py</name>
    <message>
      <source>There is no display, so the window cannot open. Start sarbench from a desktop, log in with “ssh -X”, or use a command that needs no window: see “sarbench --help”.</source>
      <translation>ディスプレイがないため、ウィンドウを開けません。デスクトップから sarbench を起動するか、「ssh -X」でログインするか、ウィンドウの不要なコマンドを使ってください（「sarbench --help」を参照）。</translation>
    </message>
    <message>
      <source>The display “{display}” does not answer. Set DISPLAY to a running one, or log in with “ssh -X”.</source>
      <translation>ディスプレイ「{display}」が応答しません。DISPLAY に動作中のものを設定するか、「ssh -X」でログインしてください。</translation>
    </message>
    <message>
      <source>Qt needs system libraries that are not installed: {names}.</source>
      <translation>Qt に必要なシステムライブラリがインストールされていません: {names}。</translation>
    </message>
    <message>
      <source>Install them with:</source>
      <translation>次のコマンドでインストールできます:</translation>
    </message>
    <message>
      <source>Run that now? [y/N]</source>
      <translation>今すぐ実行しますか？ [y/N]</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/bench_findings.py</name>
    <message>
      <source>in date, with a ConvF for each frequency</source>
      <translation>有効期限内で、各周波数の ConvF があること</translation>
    </message>
    <message>
      <source>no ConvF for {frequencies} MHz</source>
      <translation>{frequencies} MHz の ConvF なし</translation>
    </message>
    <message>
      <source>{value}, added to the uncertainty</source>
      <translation>{value}（不確かさに追加）</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/catalogue.py</name>
    <message>
      <source>Enter the shell's figures from its certificate, or use a shell that meets them.</source>
      <translation>外殻の証明書の値を入力するか、条件を満たす外殻を使ってください。</translation>
    </message>
    <message>
      <source>Enter the probe's certificate, or use a probe that meets the rule.</source>
      <translation>プローブの較正証明書を入力するか、条件を満たすプローブを使ってください。</translation>
    </message>
    <message>
      <source>Enter the holder's figures, or use a holder that meets them.</source>
      <translation>保持器の値を入力するか、条件を満たす保持器を使ってください。</translation>
    </message>
    <message>
      <source>Adjust or replace the liquid, check it again, and repeat what was measured in it.</source>
      <translation>液剤を調整または交換して確認し直し、その液剤で行った測定をやり直してください。</translation>
    </message>
    <message>
      <source>Set the handset up so, and confirm it in Setup.</source>
      <translation>端末をそのとおりに設定し、「準備」の確認事項にチェックを入れてください。</translation>
    </message>
    <message>
      <source>Frequency range</source>
      <translation>周波数範囲</translation>
    </message>
    <message>
      <source>Choose the amended edition.</source>
      <translation>改正後の告示を選んでください。</translation>
    </message>
    <message>
      <source>Room temperature</source>
      <translation>周囲温度</translation>
    </message>
    <message>
      <source>Bring the room into range, and record it again.</source>
      <translation>周囲温度を範囲内にして、記録し直してください。</translation>
    </message>
    <message>
      <source>Liquid temperature</source>
      <translation>液剤温度</translation>
    </message>
    <message>
      <source>Let the liquid settle, check it, and measure again.</source>
      <translation>液剤の温度が安定してから液剤を確認し、再測定してください。</translation>
    </message>
    <message>
      <source>Change in liquid temperature</source>
      <translation>液剤の温度変化</translation>
    </message>
    <message>
      <source>Change in liquid properties</source>
      <translation>液剤の電気的特性の変動</translation>
    </message>
    <message>
      <source>Make a closing check. If the liquid has moved too far, repeat what was measured in it.</source>
      <translation>測定後の液剤確認を行ってください。変動が大きすぎる場合は、その液剤で行った測定をやり直してください。</translation>
    </message>
    <message>
      <source>Remove sources of RF, and scan with the handset off.</source>
      <translation>RF の発生源を取り除き、端末の電源を切って走査してください。</translation>
    </message>
    <message>
      <source>Reflections</source>
      <translation>反射の影響</translation>
    </message>
    <message>
      <source>Enter the result of the lab's survey.</source>
      <translation>試験所での評価結果を入力してください。</translation>
    </message>
    <message>
      <source>Enter the lab's survey; move reflecting objects away.</source>
      <translation>試験所での評価結果を入力し、反射物を遠ざけてください。</translation>
    </message>
    <message>
      <source>Enter the lab's budget, or reduce its largest rows.</source>
      <translation>試験所の不確かさバジェットを入力するか、主な要因を低減してください。</translation>
    </message>
    <message>
      <source>Probe: lowest reading</source>
      <translation>プローブ: 最小検出値</translation>
    </message>
    <message>
      <source>Probe: highest reading</source>
      <translation>プローブ: 最大検出値</translation>
    </message>
    <message>
      <source>Probe: tip diameter</source>
      <translation>プローブ: 先端の直径</translation>
    </message>
    <message>
      <source>Probe: linearity</source>
      <translation>プローブ: 直線性</translation>
    </message>
    <message>
      <source>Positioning accuracy</source>
      <translation>位置決め精度</translation>
    </message>
    <message>
      <source>Enter the positioner's accuracy, or improve it.</source>
      <translation>走査装置の位置決め精度を入力するか、精度を改善してください。</translation>
    </message>
    <message>
      <source>Alignment points</source>
      <translation>位置合わせ点の間隔</translation>
    </message>
    <message>
      <source>Teach three points far enough apart on each section.</source>
      <translation>部位ごとに、十分に離れた 3 点を教示してください。</translation>
    </message>
    <message>
      <source>Holder: tilt error</source>
      <translation>保持器: 傾斜角度の誤差</translation>
    </message>
    <message>
      <source>Liquid depth</source>
      <translation>液剤の深さ</translation>
    </message>
    <message>
      <source>Top the liquid up, and record it again.</source>
      <translation>液剤を補充して、記録し直してください。</translation>
    </message>
    <message>
      <source>Remove the bubbles, and record it again.</source>
      <translation>気泡を取り除いて、記録し直してください。</translation>
    </message>
    <message>
      <source>Age of the liquid check</source>
      <translation>液剤確認からの経過時間</translation>
    </message>
    <message>
      <source>Check the liquid, then measure.</source>
      <translation>液剤を確認してから測定してください。</translation>
    </message>
    <message>
      <source>Liquid within tolerance</source>
      <translation>液剤が許容範囲内</translation>
    </message>
    <message>
      <source>Maker's antenna, battery and accessories</source>
      <translation>製造者指定の空中線、バッテリー、付属品</translation>
    </message>
    <message>
      <source>Voice and data at the highest power</source>
      <translation>音声・データ混在時の最大電力</translation>
    </message>
    <message>
      <source>Continuous test signal</source>
      <translation>試験信号の連続送信</translation>
    </message>
    <message>
      <source>List every state; measure each, or justify leaving it out.</source>
      <translation>すべての使用状態を挙げ、それぞれ測定するか、省略の根拠を示してください。</translation>
    </message>
    <message>
      <source>Sides, positions and faces</source>
      <translation>左右、位置および面</translation>
    </message>
    <message>
      <source>Complete the matrix on the Scan page.</source>
      <translation>「走査」ページの表の測定をすべて完了してください。</translation>
    </message>
    <message>
      <source>Further frequencies</source>
      <translation>追加の周波数</translation>
    </message>
    <message>
      <source>Run the frequency sweep.</source>
      <translation>周波数掃引を実行してください。</translation>
    </message>
    <message>
      <source>Measure it extended and retracted.</source>
      <translation>伸ばした状態と収納した状態の両方で測定してください。</translation>
    </message>
    <message>
      <source>SAR against the limit</source>
      <translation>SAR と許容値の比較</translation>
    </message>
    <message>
      <source>Complete the test, or lower the SAR.</source>
      <translation>試験を完了するか、SAR を低減してください。</translation>
    </message>
    <message>
      <source>Bands sent together</source>
      <translation>複数帯域同時送信</translation>
    </message>
    <message>
      <source>Settle each condition on the Multi-band page.</source>
      <translation>「複数帯域」ページで各条件の値を確定してください。</translation>
    </message>
    <message>
      <source>Load the mesh of the lab's SAM shell, and declare it so.</source>
      <translation>試験所の SAM 外殻のメッシュを読み込み、SAM であることを宣言してください。</translation>
    </message>
    <message>
      <source>Mount a probe that is in date and covers these frequencies, and load its certificate.</source>
      <translation>較正が有効期限内で、これらの周波数に対応するプローブを取り付け、その証明書を読み込んでください。</translation>
    </message>
    <message>
      <source>Check the dipole, its target, the power and the liquid; then measure again.</source>
      <translation>ダイポール、目標値、電力、液剤を確認してから再測定してください。</translation>
    </message>
    <message>
      <source>Handset transmitting</source>
      <translation>端末の送信</translation>
    </message>
    <message>
      <source>Confirm that it was transmitting, or measure again.</source>
      <translation>送信していたことを確認するか、再測定してください。</translation>
    </message>
    <message>
      <source>Volume scan against the zoom scan</source>
      <translation>立方体走査とズーム走査の整合</translation>
    </message>
    <message>
      <source>Restore the handset's power and position, and measure again.</source>
      <translation>端末の電力と位置を元に戻して、再測定してください。</translation>
    </message>
    <message>
      <source>Charge the battery, see that the handset transmits throughout, and measure again.</source>
      <translation>バッテリーを充電し、端末が送信を続けていることを確認して、再測定してください。</translation>
    </message>
    <message>
      <source>Measure again, with RF off during zeroing.</source>
      <translation>ゼロ調整中は RF をオフにして、再測定してください。</translation>
    </message>
    <message>
      <source>Check the probe's leads, and measure again.</source>
      <translation>プローブの配線を確認して、再測定してください。</translation>
    </message>
    <message>
      <source>Check the travel, the alignment and the probe's size; measure again.</source>
      <translation>可動範囲、位置合わせ、プローブの寸法を確認して、再測定してください。</translation>
    </message>
    <message>
      <source>Check the probe's reach; measure again.</source>
      <translation>プローブの到達範囲を確認して、再測定してください。</translation>
    </message>
    <message>
      <source>Use a positioner that tilts the probe further.</source>
      <translation>プローブをより大きく傾けられる走査装置を使ってください。</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/checks.py</name>
    <message>
      <source>Notice, as we read it</source>
      <translation>告示（解釈）</translation>
    </message>
    <message>
      <source>Table 2</source>
      <translation>別表(2)</translation>
    </message>
    <message>
      <source>{check}: {value} (needed: {limit})</source>
      <translation>{check}: {value}（基準: {limit}）</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/combinations.py</name>
    <message>
      <source>{band} missing</source>
      <translation>{band} が未測定</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/evidence.py</name>
    <message>
      <source>the corrected plan has no such measurement</source>
      <translation>訂正後の試験計画にこの測定はありません</translation>
    </message>
    <message>
      <source>corrected since: {facts}</source>
      <translation>測定後に訂正: {facts}</translation>
    </message>
    <message>
      <source>its liquid check no longer holds</source>
      <translation>依拠する液剤確認が失効</translation>
    </message>
    <message>
      <source>not measured beforehand</source>
      <translation>事前の測定なし</translation>
    </message>
    <message>
      <source>its system check no longer holds</source>
      <translation>依拠するシステム確認が失効</translation>
    </message>
    <message>
      <source>its scan of the ambient noise no longer holds</source>
      <translation>依拠する周囲雑音の走査が失効</translation>
    </message>
    <message>
      <source>a measurement that it was planned from no longer holds</source>
      <translation>計画の基になった測定が失効</translation>
    </message>
    <message>
      <source>a check ran out while it was being made</source>
      <translation>測定中に確認の有効期限が経過</translation>
    </message>
    <message>
      <source>the clock was set back, so it cannot be dated</source>
      <translation>時計が戻されたため、日時を特定できません</translation>
    </message>
    <message>
      <source>no recent reading</source>
      <translation>直近の記録なし</translation>
    </message>
    <message>
      <source>not read for this liquid</source>
      <translation>この液剤での記録なし</translation>
    </message>
    <message>
      <source>within {hours:g} h</source>
      <translation>{hours:g} 時間以内</translation>
    </message>
    <message>
      <source>none beforehand</source>
      <translation>事前の実施なし</translation>
    </message>
    <message>
      <source>field found</source>
      <translation>電界を検出</translation>
    </message>
    <message>
      <source>no field found</source>
      <translation>電界を検出せず</translation>
    </message>
    <message>
      <source>found, or vouched for</source>
      <translation>検出、または測定者が確認</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/liquid_log.py</name>
    <message>
      <source>no liquid check</source>
      <translation>液剤確認なし</translation>
    </message>
    <message>
      <source>applied</source>
      <translation>適用すること</translation>
    </message>
    <message>
      <source>SAR was computed with other values</source>
      <translation>SAR の算出に別の値を使用</translation>
    </message>
    <message>
      <source>the check's values</source>
      <translation>液剤確認の値</translation>
    </message>
    <message>
      <source>no closing check yet</source>
      <translation>測定後の確認が未実施</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/needs.py</name>
    <message>
      <source>highest position: {sar} W/kg</source>
      <translation>最大の位置: {sar} W/kg</translation>
    </message>
    <message>
      <source>{least:g} W/kg or more: {sar} W/kg</source>
      <translation>{least:g} W/kg 以上: {sar} W/kg</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/plan_findings.py</name>
    <message>
      <source>the list is not confirmed</source>
      <translation>一覧が未確認</translation>
    </message>
    <message>
      <source>every state</source>
      <translation>すべての状態</translation>
    </message>
    <message>
      <source>{done} of {count} measured, {left_out} left out</source>
      <translation>{count} 件中 {done} 件測定、{left_out} 件省略</translation>
    </message>
    <message>
      <source>{count} positions bounded by screening</source>
      <translation>{count} 位置はスクリーニングで上限を確認</translation>
    </message>
    <message>
      <source>no retractable antenna</source>
      <translation>収納可能な空中線なし</translation>
    </message>
    <message>
      <source>{value} so far</source>
      <translation>現時点で {value}</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/prospects.py</name>
    <message>
      <source>no dipole target</source>
      <translation>ダイポールの目標値なし</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/room_findings.py</name>
    <message>
      <source>{depth}, changing SAR by {effect:g} %</source>
      <translation>{depth}、SAR の変動 {effect:g} %</translation>
    </message>
    <message>
      <source>{depth}, or a change {effect}</source>
      <translation>{depth}、または変動 {effect}</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/system_checks.py</name>
    <message>
      <source>no target or no forward power</source>
      <translation>目標値または進行波電力なし</translation>
    </message>
  </context>
  <context>
    <name>compliance/assessment/verdict.py</name>
    <message>
      <source>{value}, so the result is raised × {factor:.3f}</source>
      <translation>{value}（結果を {factor:.3f} 倍に上乗せ）</translation>
    </message>
  </context>
  <context>
    <name>compliance/dielectric/coaxial.py</name>
    <message>
      <source>Air, short, water and sample must be swept at the same frequencies.</source>
      <translation>空気、短絡、水、試料は同じ周波数で掃引してください。</translation>
    </message>
    <message>
      <source>The radii must be the inner conductor's and then the outer one's, in mm.</source>
      <translation>半径は内導体、外導体の順に mm で指定してください。</translation>
    </message>
    <message>
      <source>Two of air, short and water reflect alike. Was one of them measured twice?</source>
      <translation>空気、短絡、水のうち 2 つの反射がほぼ同じです。同じものを 2 回測定していませんか？</translation>
    </message>
    <message>
      <source>The result at {frequency:g} MHz is no liquid's. Check the standards' order, and for bubbles.</source>
      <translation>{frequency:g} MHz の結果は液体としてありえない値です。標準の順序と気泡の有無を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>compliance/dielectric/reference_liquids.py</name>
    <message>
      <source>This liquid's permittivity is known from {low:g} to {high:g} °C only.</source>
      <translation>この液体の比誘電率のデータは {low:g}～{high:g} °C の範囲のみです。</translation>
    </message>
  </context>
  <context>
    <name>compliance/dosimetry/cube.py</name>
    <message>
      <source>The scan is too narrow: a {edge:.2f} mm cube does not fit, only one of {largest:.2f} mm. The cube's sides follow the x axis, so a grid that is turned against it must be larger.</source>
      <translation>走査範囲が狭すぎます。一辺 {edge:.2f} mm の立方体が収まりません（最大 {largest:.2f} mm）。立方体の辺は x 軸に沿うため、傾いた格子ではより広い範囲が必要です。</translation>
    </message>
  </context>
  <context>
    <name>compliance/dosimetry/evaluation.py</name>
    <message>
      <source>Too few points: {count}, and {fewest} are needed.</source>
      <translation>点が少なすぎます。{fewest} 点必要ですが、{count} 点しかありません。</translation>
    </message>
    <message>
      <source>The scan has no points.</source>
      <translation>走査に測定点がありません。</translation>
    </message>
    <message>
      <source>is not a number</source>
      <translation>数値ではありません</translation>
    </message>
    <message>
      <source>is an overload value</source>
      <translation>過負荷を示す値です</translation>
    </message>
    <message>
      <source>is further below zero than noise can be</source>
      <translation>雑音では説明できない負の値です</translation>
    </message>
    <message>
      <source>The reading {value:g} at ({place}) mm {cause}.</source>
      <translation>({place}) mm の計測値 {value:g} は{cause}。</translation>
    </message>
    <message>
      <source>The scan spans {span:g} mm, more than any phantom. Check its units.</source>
      <translation>走査範囲が {span:g} mm あり、ファントムより大きくなっています。単位を確認してください。</translation>
    </message>
    <message>
      <source>A point lies {depth:.1f} mm outside the liquid, beyond the shell.</source>
      <translation>外殻を越えて液剤の {depth:.1f} mm 外側にある点があります。</translation>
    </message>
    <message>
      <source>The scan is too shallow: it has one depth only, so it is an area scan, not a zoom scan.</source>
      <translation>走査が浅すぎます。深さが 1 層のみのため、ズーム走査ではなくエリア走査です。</translation>
    </message>
    <message>
      <source>The nearest points lie {depth:.1f} mm from the shell; beyond {most:g} mm they cannot be extrapolated.</source>
      <translation>最も近い点が外殻から {depth:.1f} mm 離れています。{most:g} mm を超えると外挿できません。</translation>
    </message>
    <message>
      <source>The scan is too shallow: it reaches {depth:.1f} mm, and the 10 g cube is {edge:.1f} mm deep.</source>
      <translation>走査が浅すぎます。10 g 立方体の深さ {edge:.1f} mm に対し、{depth:.1f} mm までしかありません。</translation>
    </message>
    <message>
      <source>Too few points: the decay with depth needs three layers or more.</source>
      <translation>点が少なすぎます。深さ方向の減衰を求めるには 3 層以上必要です。</translation>
    </message>
    <message>
      <source>Too few points: round the peak they lie {step:.0f} mm apart.</source>
      <translation>点が少なすぎます。ピーク付近の間隔が {step:.0f} mm あります。</translation>
    </message>
  </context>
  <context>
    <name>compliance/dosimetry/probe_model.py</name>
    <message>
      <source>The probe's certificate has no ConvF for {frequency:g} MHz.</source>
      <translation>プローブの較正証明書に {frequency:g} MHz の ConvF がありません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/dosimetry/reconstruction.py</name>
    <message>
      <source>The scan is too narrow: its points lie along one line of the shell.</source>
      <translation>走査範囲が狭すぎます。点が外殻上の一直線に並んでいます。</translation>
    </message>
  </context>
  <context>
    <name>compliance/dosimetry/scan_warnings.py</name>
    <message>
      <source>Nothing stands out of the noise, so the values are the highest reading: an upper bound.</source>
      <translation>雑音を上回る信号がないため、最大の計測値を上限値として示します。</translation>
    </message>
    <message>
      <source>The best cube is at the scan's edge, so the true peak may be higher. Extend the scan.</source>
      <translation>最大となる立方体が走査範囲の端にあり、真のピークはより高い可能性があります。走査範囲を広げてください。</translation>
    </message>
    <message>
      <source>The first layer lies {depth:.1f} mm from the shell, and {most:.1f} mm is allowed.</source>
      <translation>第1層が外殻から {depth:.1f} mm 離れています。上限は {most:.1f} mm です。</translation>
    </message>
    <message>
      <source>SAR falls towards the shell, which no handset gives. Check the first layer.</source>
      <translation>外殻に近づくと SAR が低下しています。端末ではこのようにはなりません。第1層を確認してください。</translation>
    </message>
    <message>
      <source>{count} readings share the highest value. If the meter clipped them, this reads low.</source>
      <translation>{count} 個の測定値が同じ最大値です。測定器が飽和していた場合、値は低く出ます。</translation>
    </message>
    <message>
      <source>A reading differs from its neighbours by {share:.0%} of the peak. Look for a stray value.</source>
      <translation>隣接点との差がピークの {share:.0%} に達する計測値があります。外れ値がないか確認してください。</translation>
    </message>
    <message>
      <source>The grid is too coarse: points lie {step:.1f} mm apart along the shell, and {most:g} mm is allowed.</source>
      <translation>格子が粗すぎます。外殻に沿った間隔が {step:.1f} mm あります。上限は {most:g} mm です。</translation>
    </message>
    <message>
      <source>The grid is too coarse: SAR halves within {distance:.1f} mm, under one step.</source>
      <translation>格子が粗すぎます。測定間隔より短い {distance:.1f} mm で SAR が半減しています。</translation>
    </message>
    <message>
      <source>The grid is too coarse in depth: its steps are {steps} mm.</source>
      <translation>深さ方向の格子が粗すぎます。間隔は {steps} mm です。</translation>
    </message>
    <message>
      <source>The grid is too coarse in depth: the second layer reads {ratio:.0%} of the first, under {least:.0%}.</source>
      <translation>深さ方向の格子が粗すぎます。第2層の値が第1層の {ratio:.0%} で、{least:.0%} を下回ります。</translation>
    </message>
    <message>
      <source>The source is very near the shell, and its spot may lie between the points. Use steps of at most {most:g} mm.</source>
      <translation>波源が外殻のごく近くにあり、ホットスポットが測定点の間にある可能性があります。間隔を {most:g} mm 以下にしてください。</translation>
    </message>
    <message>
      <source>The scan has a hole {width:.0f} mm across, in which a hot spot would be missed.</source>
      <translation>走査に直径 {width:.0f} mm の空白があり、そこにあるピークは検出できません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/bands.py</name>
    <message>
      <source>a pulsed signal needs its frame length: 120 ms for GSM, 10 ms for LTE</source>
      <translation>パルス信号にはフレーム長が必要です（GSMは120 ms、LTEは10 ms）</translation>
    </message>
    <message>
      <source>it is needed to scale to the tune-up limit</source>
      <translation>出力上限へのスケーリングに必要です</translation>
    </message>
    <message>
      <source>the upper edge is below the lower one</source>
      <translation>上限が下限を下回っています</translation>
    </message>
    <message>
      <source>a channel is wider than the band</source>
      <translation>チャネル幅が帯域より広くなっています</translation>
    </message>
    <message>
      <source>LTE is pulsed in band {number}, so it needs its duty factor</source>
      <translation>バンド {number} のLTEはパルス信号のため、デューティ比が必要です</translation>
    </message>
    <message>
      <source>its channels run only from {first:g} to {last:g} MHz; check their spacing and width, which are in MHz, or narrow the band</source>
      <translation>チャネルが {first:g}～{last:g} MHz にしかありません。間隔と幅（単位はMHz）を確認するか、帯域を狭めてください</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/base.py</name>
    <message>
      <source>“{name}” is there twice</source>
      <translation>「{name}」が重複しています</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/bench.py</name>
    <message>
      <source>the travel must run upwards, but {axis} runs from {low:g} to {high:g}</source>
      <translation>下限は上限より小さくしてください（{axis} 軸は下限 {low:g}、上限 {high:g}）</translation>
    </message>
    <message>
      <source>the three diodes and the thermometer need a channel each</source>
      <translation>3 つのダイオードと温度計には、それぞれ別のチャネルが必要です</translation>
    </message>
    <message>
      <source>above the 10 V range the input has only 10 MΩ, and the probe would read low</source>
      <translation>10 V を超えるレンジでは入力抵抗が 10 MΩ になり、プローブの読み値が低くなります</translation>
    </message>
    <message>
      <source>the level of {level:g} dBm is above the cap of {cap:g} dBm</source>
      <translation>レベル {level:g} dBm が上限 {cap:g} dBm を超えています</translation>
    </message>
    <message>
      <source>this driver needs an address</source>
      <translation>このドライバにはアドレスが必要です</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/names.py</name>
    <message>
      <source>Left head</source>
      <translation>左側頭部</translation>
    </message>
    <message>
      <source>Right head</source>
      <translation>右側頭部</translation>
    </message>
    <message>
      <source>Left cheek</source>
      <translation>左頬</translation>
    </message>
    <message>
      <source>Left tilt</source>
      <translation>左傾斜</translation>
    </message>
    <message>
      <source>Right cheek</source>
      <translation>右頬</translation>
    </message>
    <message>
      <source>Right tilt</source>
      <translation>右傾斜</translation>
    </message>
    <message>
      <source>Front face</source>
      <translation>前面</translation>
    </message>
    <message>
      <source>Back face</source>
      <translation>背面</translation>
    </message>
    <message>
      <source>Left edge</source>
      <translation>左側面</translation>
    </message>
    <message>
      <source>Right edge</source>
      <translation>右側面</translation>
    </message>
    <message>
      <source>Top edge</source>
      <translation>上面</translation>
    </message>
    <message>
      <source>Bottom edge</source>
      <translation>下面</translation>
    </message>
    <message>
      <source>Head</source>
      <translation>頭部</translation>
    </message>
    <message>
      <source>Body</source>
      <translation>胴体</translation>
    </message>
    <message>
      <source>Limb</source>
      <translation>四肢</translation>
    </message>
    <message>
      <source>antenna extended</source>
      <translation>空中線伸長</translation>
    </message>
    <message>
      <source>antenna retracted</source>
      <translation>空中線収納</translation>
    </message>
    <message>
      <source>Zeroing</source>
      <translation>ゼロ調整</translation>
    </message>
    <message>
      <source>Reference point</source>
      <translation>基準点</translation>
    </message>
    <message>
      <source>Looking for a reference point</source>
      <translation>基準点の探索</translation>
    </message>
    <message>
      <source>Reference point after the break</source>
      <translation>中断後の基準点</translation>
    </message>
    <message>
      <source>Reference point again</source>
      <translation>基準点の再測定</translation>
    </message>
    <message>
      <source>Sum</source>
      <translation>単純和</translation>
    </message>
    <message>
      <source>Maximum</source>
      <translation>最大値</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>三次元計算</translation>
    </message>
    <message>
      <source>Volume</source>
      <translation>立方体走査</translation>
    </message>
    <message>
      <source>Complies</source>
      <translation>適合</translation>
    </message>
    <message>
      <source>Exceeds</source>
      <translation>許容値超過</translation>
    </message>
    <message>
      <source>Invalid</source>
      <translation>無効</translation>
    </message>
    <message>
      <source>Incomplete</source>
      <translation>未完了</translation>
    </message>
    <message>
      <source>Device control</source>
      <translation>端末制御</translation>
    </message>
    <message>
      <source>Generator</source>
      <translation>信号発生器</translation>
    </message>
    <message>
      <source>Power meter</source>
      <translation>電力計</translation>
    </message>
    <message>
      <source>Network analyser</source>
      <translation>ネットワークアナライザ</translation>
    </message>
    <message>
      <source>Ant {number}</source>
      <translation>空中線 {number}</translation>
    </message>
    <message>
      <source>Zoom scan {number}</source>
      <translation>ズーム走査 {number}</translation>
    </message>
    <message>
      <source>{hours} h {minutes} min</source>
      <translation>{hours} 時間 {minutes} 分</translation>
    </message>
    <message>
      <source>{minutes} min</source>
      <translation>{minutes} 分</translation>
    </message>
    <message>
      <source>{seconds:.0f} s</source>
      <translation>{seconds:.0f} 秒</translation>
    </message>
    <message>
      <source>Amended edition</source>
      <translation>改正後</translation>
    </message>
    <message>
      <source>Original edition</source>
      <translation>改正前</translation>
    </message>
    <message>
      <source>normal</source>
      <translation>正規</translation>
    </message>
    <message>
      <source>triangular</source>
      <translation>三角</translation>
    </message>
    <message>
      <source>U-shaped</source>
      <translation>U 字</translation>
    </message>
    <message>
      <source>Approved</source>
      <translation>承認済み</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/paperwork.py</name>
    <message>
      <source>the certificate expires before it was issued</source>
      <translation>証明書の有効期限が較正日より前になっています</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/plan.py</name>
    <message>
      <source>front</source>
      <translation>前面</translation>
    </message>
    <message>
      <source>back</source>
      <translation>背面</translation>
    </message>
    <message>
      <source>left</source>
      <translation>左側面</translation>
    </message>
    <message>
      <source>right</source>
      <translation>右側面</translation>
    </message>
    <message>
      <source>top</source>
      <translation>上面</translation>
    </message>
    <message>
      <source>bottom</source>
      <translation>下面</translation>
    </message>
    <message>
      <source>a head or a limb is tested in contact, so it has no gap</source>
      <translation>頭部と四肢は密着させて測定するため、離隔距離はありません</translation>
    </message>
    <message>
      <source>the head is tested at the cheek and tilted, so it has no faces</source>
      <translation>頭部は頬の位置と傾斜の位置で測定するため、面はありません</translation>
    </message>
    <message>
      <source>it is needed to leave faces out: {faces}</source>
      <translation>面を省略するには理由が必要です: {faces}</translation>
    </message>
    <message>
      <source>“{name}” is sent together with others, but is not among the bands</source>
      <translation>同時送信に指定された「{name}」が帯域の一覧にありません</translation>
    </message>
    <message>
      <source>there is no exposure “{name}”; the plan has: {names}</source>
      <translation>ばく露「{name}」はありません。試験計画にあるもの: {names}</translation>
    </message>
    <message>
      <source>no mode is sent in “{name}”</source>
      <translation>「{name}」で送信するモードがありません</translation>
    </message>
    <message>
      <source>{size:g} mm does not suit the head phantom, which takes {least} to {most} mm</source>
      <translation>{size:g} mm は頭部ファントムに合いません（{least}～{most} mm）</translation>
    </message>
    <message>
      <source>none of these bands has the antenna “{name}”</source>
      <translation>空中線「{name}」を持つ帯域がこの中にありません</translation>
    </message>
    <message>
      <source>there is no exposure in which two of these bands are sent</source>
      <translation>これらの帯域のうち二つが送信されるばく露がありません</translation>
    </message>
    <message>
      <source>“{name}” is not among the states of use</source>
      <translation>「{name}」が使用状態の一覧にありません</translation>
    </message>
    <message>
      <source>“{name}” cannot bound another state, since it is left out too</source>
      <translation>「{name}」も省略されているため、ほかの状態の上限にはできません</translation>
    </message>
  </context>
  <context>
    <name>compliance/facts/practice.py</name>
    <message>
      <source>The practice table has no scan grid for {frequency:g} MHz.</source>
      <translation>慣行値の表に {frequency:g} MHz の走査格子がありません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/geometry/alignment.py</name>
    <message>
      <source>{section} is not aligned: {count} of 3 points are taught.</source>
      <translation>{section}の位置合わせが未完了です。教示済みは 3 点中 {count} 点です。</translation>
    </message>
    <message>
      <source>{section} is not aligned: its points lie nearly on one line.</source>
      <translation>{section}の位置合わせが未完了です。点がほぼ一直線上に並んでいます。</translation>
    </message>
    <message>
      <source>{section} is not aligned: a taught point is {miss:.2f} mm off the fit, and {most:g} mm is allowed.</source>
      <translation>{section}の位置合わせが未完了です。教示点の残差が {miss:.2f} mm あり、上限の {most:g} mm を超えています。</translation>
    </message>
    <message>
      <source>{section} is not aligned: its points make it lean by {tilt:.0f}°. Were two of them swapped?</source>
      <translation>{section}の位置合わせが未完了です。教示点から求めた傾きが {tilt:.0f}° あります。2 点を取り違えていませんか？</translation>
    </message>
  </context>
  <context>
    <name>compliance/geometry/mesh.py</name>
    <message>
      <source>The shell does not lie under the scan. Are both in the same coordinates, in mm?</source>
      <translation>走査範囲の下に外殻がありません。両方とも同じ座標系で、mm 単位になっていますか？</translation>
    </message>
    <message>
      <source>The scan's points do not lie on one side of the shell.</source>
      <translation>測定点が外殻の片側にそろっていません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/geometry/shells.py</name>
    <message>
      <source>The ear points are {span:g} mm apart, which no head is.</source>
      <translation>左右の耳基準点の間隔 {span:g} mm は、頭部としてありえません。</translation>
    </message>
    <message>
      <source>The mouth point lies on the line between the ear points.</source>
      <translation>口の基準点が、左右の耳基準点を結ぶ直線上にあります。</translation>
    </message>
    <message>
      <source>The ear point ({ear}) is not within {most:g} mm of the mesh. Are both in mm?</source>
      <translation>耳基準点 ({ear}) がメッシュから {most:g} mm 以内にありません。両方とも mm 単位になっていますか？</translation>
    </message>
  </context>
  <context>
    <name>compliance/history/dependence.py</name>
    <message>
      <source>Format</source>
      <translation>形式</translation>
    </message>
    <message>
      <source>Simulated lab</source>
      <translation>模擬試験室</translation>
    </message>
    <message>
      <source>DTR line</source>
      <translation>DTR 信号線</translation>
    </message>
    <message>
      <source>RTS line</source>
      <translation>RTS 信号線</translation>
    </message>
    <message>
      <source>Flat phantom only</source>
      <translation>平面ファントムのみ</translation>
    </message>
    <message>
      <source>Shape of the flat phantom</source>
      <translation>平面ファントムの形状</translation>
    </message>
    <message>
      <source>Tilt error (°)</source>
      <translation>傾斜角度の誤差 (°)</translation>
    </message>
    <message>
      <source>Window for local peaks (dB)</source>
      <translation>局所ピークの対象範囲 (dB)</translation>
    </message>
    <message>
      <source>Window for 10 g estimates (dB)</source>
      <translation>10 g 推定値の対象範囲 (dB)</translation>
    </message>
    <message>
      <source>Shell's distance from its alignment (mm)</source>
      <translation>外殻の位置合わせからのずれ (mm)</translation>
    </message>
    <message>
      <source>Largest gap (mm)</source>
      <translation>離隔距離の上限 (mm)</translation>
    </message>
    <message>
      <source>Margin round a face (mm)</source>
      <translation>面の周囲の余白 (mm)</translation>
    </message>
    <message>
      <source>Dipole spacing up to 1 GHz, and above (mm)</source>
      <translation>ダイポールの距離: 1 GHz 以下、1 GHz 超 (mm)</translation>
    </message>
    <message>
      <source>Limit for limbs</source>
      <translation>四肢の許容値</translation>
    </message>
    <message>
      <source>Share of the limit that calls for further frequencies</source>
      <translation>追加周波数の測定が必要になる許容値比</translation>
    </message>
    <message>
      <source>Second layer against the first</source>
      <translation>第1層に対する第2層の比</translation>
    </message>
    <message>
      <source>System check (%)</source>
      <translation>システム確認 (%)</translation>
    </message>
    <message>
      <source>System check (h)</source>
      <translation>システム確認 (h)</translation>
    </message>
    <message>
      <source>Dipole's distance from the band (%)</source>
      <translation>ダイポールと帯域の周波数差 (%)</translation>
    </message>
    <message>
      <source>Room reading (h)</source>
      <translation>環境の記録 (h)</translation>
    </message>
    <message>
      <source>Scan grids</source>
      <translation>走査格子</translation>
    </message>
    <message>
      <source>Transmit antennas</source>
      <translation>送信空中線</translation>
    </message>
    <message>
      <source>Age when entered (s)</source>
      <translation>入力時点での経過時間 (s)</translation>
    </message>
    <message>
      <source>Forward power (W)</source>
      <translation>進行波電力 (W)</translation>
    </message>
    <message>
      <source>Shape of the shell</source>
      <translation>外殻の形状</translation>
    </message>
  </context>
  <context>
    <name>compliance/history/differences.py</name>
    <message>
      <source>{fact} added</source>
      <translation>{fact}を追加</translation>
    </message>
    <message>
      <source>{fact} removed</source>
      <translation>{fact}を削除</translation>
    </message>
  </context>
  <context>
    <name>compliance/history/index.py</name>
    <message>
      <source>The session is damaged: record {number} relies on one that is missing.</source>
      <translation>セッションが破損しています。レコード {number} が参照するレコードがありません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/history/photographs.py</name>
    <message>
      <source>Test set-up</source>
      <translation>設置状態</translation>
    </message>
    <message>
      <source>Photograph attached: {caption}</source>
      <translation>写真を添付: {caption}</translation>
    </message>
    <message>
      <source>Photograph “{caption}” withdrawn: {reason}</source>
      <translation>写真「{caption}」を取消し: {reason}</translation>
    </message>
  </context>
  <context>
    <name>compliance/measurement/full/zoom_values.py</name>
    <message>
      <source>No zoom scan holds a 10 g cube: the probe cannot reach enough of the shell round the peak.</source>
      <translation>10 g 立方体が収まるズーム走査がありません。ピーク周辺でプローブの届く範囲が足りません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/measurement/reference.py</name>
    <message>
      <source>The probe cannot reach the reference point. Check the alignment and the travel.</source>
      <translation>プローブが基準点に届きません。位置合わせと可動範囲を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>compliance/measurement/scan.py</name>
    <message>
      <source>The probe can reach almost none of the area. Check the alignment and the travel.</source>
      <translation>プローブが走査範囲のほとんどに届きません。位置合わせと可動範囲を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>compliance/measurement/scan_findings.py</name>
    <message>
      <source>Probe zero</source>
      <translation>プローブのゼロ点</translation>
    </message>
    <message>
      <source>Probe diodes</source>
      <translation>プローブのダイオード</translation>
    </message>
    <message>
      <source>Area coverage</source>
      <translation>走査範囲の網羅</translation>
    </message>
    <message>
      <source>Zoom edge</source>
      <translation>ズーム走査の端</translation>
    </message>
    <message>
      <source>Probe angle</source>
      <translation>プローブの角度</translation>
    </message>
    <message>
      <source>no zoom scan</source>
      <translation>ズーム走査なし</translation>
    </message>
    <message>
      <source>the grid table</source>
      <translation>格子の規定値</translation>
    </message>
    <message>
      <source>not applied under the detection limit</source>
      <translation>検出限界未満のため適用外</translation>
    </message>
    <message>
      <source>the source was silent at first</source>
      <translation>開始時に信号源が送信していない</translation>
    </message>
    <message>
      <source>zoom scan {change:+.0f} % against the area scan</source>
      <translation>ズーム走査がエリア走査に対して {change:+.0f} %</translation>
    </message>
    <message>
      <source>{value}, which noise explains</source>
      <translation>{value}（雑音で説明できる範囲）</translation>
    </message>
    <message>
      <source>all three answer</source>
      <translation>3 個とも応答</translation>
    </message>
    <message>
      <source>diode {axis} reads below its zero</source>
      <translation>ダイオード {axis} の読み値がゼロ点を下回る</translation>
    </message>
    <message>
      <source>diode {axis} does not answer</source>
      <translation>ダイオード {axis} が応答しない</translation>
    </message>
    <message>
      <source>every point read</source>
      <translation>全点を測定</translation>
    </message>
    <message>
      <source>all read</source>
      <translation>全点測定済み</translation>
    </message>
    <message>
      <source>{count} points out of reach, round ({x:.0f}, {y:.0f}) mm</source>
      <translation>({x:.0f}, {y:.0f}) mm 付近の {count} 点に届きません</translation>
    </message>
    <message>
      <source>every cube inside its scan</source>
      <translation>全立方体が走査範囲内</translation>
    </message>
    <message>
      <source>the peak at ({x:.0f}, {y:.0f}) mm has no zoom scan</source>
      <translation>({x:.0f}, {y:.0f}) mm のピークのズーム走査なし</translation>
    </message>
    <message>
      <source>a cube is at the edge</source>
      <translation>立方体が端に位置</translation>
    </message>
    <message>
      <source>inside</source>
      <translation>範囲内</translation>
    </message>
    <message>
      <source>{count} points out of reach</source>
      <translation>到達不能 {count} 点</translation>
    </message>
    <message>
      <source>first layer at {depth:.2f} mm</source>
      <translation>第1層の深さ {depth:.2f} mm</translation>
    </message>
    <message>
      <source>an edge of {edge:.1f} mm</source>
      <translation>一辺 {edge:.1f} mm</translation>
    </message>
    <message>
      <source>depth steps from {step:.1f} mm</source>
      <translation>深さ方向の間隔 {step:.1f} mm から</translation>
    </message>
    <message>
      <source>a reading {share:.0%} off its neighbours</source>
      <translation>隣接点と {share:.0%} 異なる計測値</translation>
    </message>
    <message>
      <source>second layer at {ratio:.0%} of the first</source>
      <translation>第2層が第1層の {ratio:.0%}</translation>
    </message>
    <message>
      <source>−3 dB within {distance:.1f} mm</source>
      <translation>{distance:.1f} mm 以内で −3 dB</translation>
    </message>
    <message>
      <source>SAR falls towards the shell, to {sar:.3f} W/kg</source>
      <translation>外殻に近づくと SAR が {sar:.3f} W/kg まで低下</translation>
    </message>
  </context>
  <context>
    <name>compliance/motion/route.py</name>
    <message>
      <source>No path to ({place}) mm clears the shell.</source>
      <translation>外殻に触れずに ({place}) mm へ移動できる経路がありません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/multiband/methods.py</name>
    <message>
      <source>The maximum method does not apply: use the sum, area or volume method.</source>
      <translation>最大値による方法は適用できません。単純和、三次元計算、立方体走査のいずれかを使ってください。</translation>
    </message>
    <message>
      <source>{band} was not scanned at the highest point.</source>
      <translation>{band} は最大点で走査されていません。</translation>
    </message>
    <message>
      <source>At the highest point the sum is {summed:.3f} W/kg, {excess:.1f} % above {alone:.3f} W/kg alone; 5 % is allowed.</source>
      <translation>最大点での和は {summed:.3f} W/kg で、単独の {alone:.3f} W/kg を {excess:.1f} % 上回ります。許容範囲は 5 % です。</translation>
    </message>
    <message>
      <source>The maximum method passes its test but may read low: the area method gives {sar:.3f} W/kg, {more:.0f} % more.</source>
      <translation>最大値による方法は適用条件を満たしますが、過小評価の可能性があります。三次元計算では {sar:.3f} W/kg で、{more:.0f} % 高くなります。</translation>
    </message>
    <message>
      <source>{band} was extrapolated beyond its scanned area, from its nearest readings.</source>
      <translation>{band} の走査範囲外の値は、最も近い計測値から外挿しました。</translation>
    </message>
    <message>
      <source>The volume scan of {band} misses the peak of {other} at ({x:.1f}, {y:.1f}) mm: a 10 g cube there reaches its edge, or {short:.1f} mm beyond.</source>
      <translation>{band} の立方体走査は、({x:.1f}, {y:.1f}) mm にある {other} のピークを含みません。その位置の 10 g 立方体が領域の端に達するか、{short:.1f} mm はみ出します。</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/bench_hours.py</name>
    <message>
      <source>Zoom and volume scans</source>
      <translation>ズーム走査と立方体走査</translation>
    </message>
    <message>
      <source>Area scans</source>
      <translation>エリア走査</translation>
    </message>
    <message>
      <source>Calls and reference points</source>
      <translation>呼接続と基準点</translation>
    </message>
    <message>
      <source>System checks and ambient noise</source>
      <translation>システム確認と周囲雑音</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>その他</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/derivation.py</name>
    <message>
      <source>Uncertainty rule</source>
      <translation>不確かさの上乗せ</translation>
    </message>
    <message>
      <source>Margin</source>
      <translation>余裕</translation>
    </message>
    <message>
      <source>none needed here</source>
      <translation>補正不要</translation>
    </message>
    <message>
      <source>the liquid reads low</source>
      <translation>液剤の偏差による過小評価を補正</translation>
    </message>
    <message>
      <source>if 3(1)c is read the other way: {sar:.3f} W/kg</source>
      <translation>3(1)c の別の解釈: {sar:.3f} W/kg</translation>
    </message>
    <message>
      <source>over any {mass} g</source>
      <translation>任意の {mass} g 当たり</translation>
    </message>
    <message>
      <source>as issued; by this version: {sar} W/kg</source>
      <translation>発行時の値。このバージョンでは {sar} W/kg</translation>
    </message>
    <message>
      <source>to the maker's maximum</source>
      <translation>製造者の最大出力へスケーリング</translation>
    </message>
    <message>
      <source>bands sent together are over the limit so far, but a closer method may change that</source>
      <translation>現時点では同時送信の値が許容値を超えていますが、より精密な方法で変わる可能性があります</translation>
    </message>
    <message>
      <source>as issued; by today's rules: {verdict}</source>
      <translation>発行時の判定。現行の規則では{verdict}</translation>
    </message>
    <message>
      <source>every condition is met, and SAR is within the limit</source>
      <translation>すべての条件を満たし、SAR は許容値以内です</translation>
    </message>
    <message>
      <source>SAR is over the limit</source>
      <translation>SAR が許容値を超えています</translation>
    </message>
    <message>
      <source>failed: {checks}</source>
      <translation>不合格: {checks}</translation>
    </message>
    <message>
      <source>not yet done: {checks}</source>
      <translation>未実施: {checks}</translation>
    </message>
    <message>
      <source>a single scan has no verdict</source>
      <translation>単独走査では判定を行いません</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/description.py</name>
    <message>
      <source>Measured {sar} W/kg × {factor:.3f} for the liquid</source>
      <translation>測定値 {sar} W/kg × 液剤の補正 {factor:.3f}</translation>
    </message>
    <message>
      <source>Screened, not measured in full. Estimate: {sar} W/kg</source>
      <translation>スクリーニングのみで、本測定は行っていません。推定値: {sar} W/kg</translation>
    </message>
    <message>
      <source>Bound, with all corrections: {sar} W/kg</source>
      <translation>上限値（すべての補正を含む）: {sar} W/kg</translation>
    </message>
    <message>
      <source>At {power} forward, that is {sar} W/kg per W. Target {target}; deviation {deviation} ({allowed})</source>
      <translation>進行波電力 {power} で、1 W 当たり {sar} W/kg。目標値 {target}、偏差 {deviation}（{allowed}）</translation>
    </message>
    <message>
      <source>Scaled × {factor:.3f} ({why}) = {sar}, which the verdict uses</source>
      <translation>スケーリング × {factor:.3f}（{why}）= {sar}（判定に使用）</translation>
    </message>
    <message>
      <source>drift {drift:+z.1f} %</source>
      <translation>ドリフト {drift:+z.1f} %</translation>
    </message>
    <message>
      <source>Superseded: {sar} W/kg ({reason})</source>
      <translation>差替え済み: {sar} W/kg（{reason}）</translation>
    </message>
    <message>
      <source>duty {tested:g} → {highest:g}</source>
      <translation>デューティ比 {tested:g} → {highest:g}</translation>
    </message>
    <message>
      <source>no figures for this mode</source>
      <translation>このモードにはスケーリングの数値なし</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/inputs/bench_sheets.py</name>
    <message>
      <source>As the instruments named themselves</source>
      <translation>機器が応答した識別情報</translation>
    </message>
    <message>
      <source>Off the fit (mm)</source>
      <translation>残差 (mm)</translation>
    </message>
    <message>
      <source>Taught points</source>
      <translation>教示点</translation>
    </message>
    <message>
      <source>Up to (MHz)</source>
      <translation>上限周波数 (MHz)</translation>
    </message>
    <message>
      <source>Area step (mm)</source>
      <translation>エリア走査の間隔 (mm)</translation>
    </message>
    <message>
      <source>Zoom step (mm)</source>
      <translation>ズーム走査の間隔 (mm)</translation>
    </message>
    <message>
      <source>Depth step (mm)</source>
      <translation>深さの間隔 (mm)</translation>
    </message>
    <message>
      <source>First graded step (mm)</source>
      <translation>不等間隔の初段 (mm)</translation>
    </message>
    <message>
      <source>Zoom edge (mm)</source>
      <translation>ズーム走査の一辺 (mm)</translation>
    </message>
    <message>
      <source>Probe angle (°)</source>
      <translation>プローブの角度 (°)</translation>
    </message>
    <message>
      <source>This laboratory</source>
      <translation>当試験所</translation>
    </message>
    <message>
      <source>Usual</source>
      <translation>標準値</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/inputs/entry_sheets.py</name>
    <message>
      <source>At each test frequency</source>
      <translation>試験周波数ごとの値</translation>
    </message>
    <message>
      <source>As entered</source>
      <translation>入力された値</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/inputs/fact_sheets.py</name>
    <message>
      <source>In full</source>
      <translation>本測定</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/inputs/plan_sheets.py</name>
    <message>
      <source>Declarations</source>
      <translation>申告事項</translation>
    </message>
    <message>
      <source>States of use that are left out</source>
      <translation>省略する使用状態</translation>
    </message>
    <message>
      <source>Test frequencies (MHz)</source>
      <translation>試験周波数 (MHz)</translation>
    </message>
    <message>
      <source>As entered by channel</source>
      <translation>チャネルごとの入力値</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/inputs/topics.py</name>
    <message>
      <source>Device and plan</source>
      <translation>測定対象と試験計画</translation>
    </message>
    <message>
      <source>Power and scaling</source>
      <translation>電力とスケーリング</translation>
    </message>
    <message>
      <source>Probe certificate</source>
      <translation>プローブの較正証明書</translation>
    </message>
    <message>
      <source>Shell and alignment</source>
      <translation>外殻と位置合わせ</translation>
    </message>
    <message>
      <source>Shell as touched</source>
      <translation>接触マップ</translation>
    </message>
    <message>
      <source>Liquid checks</source>
      <translation>液剤確認</translation>
    </message>
    <message>
      <source>All checks</source>
      <translation>すべての確認</translation>
    </message>
    <message>
      <source>In force from {time}</source>
      <translation>{time} から適用</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/issued.py</name>
    <message>
      <source>As issued by version {version}: {issued}. By this version: {now}.</source>
      <translation>バージョン {version} での発行時: {issued}。このバージョン: {now}。</translation>
    </message>
    <message>
      <source>TODAY’S RULES GIVE ANOTHER VERDICT.</source>
      <translation>【注意】現行の規則では判定が異なります。</translation>
    </message>
    <message>
      <source>Judged otherwise now: {checks}.</source>
      <translation>現在は判定が異なる項目: {checks}。</translation>
    </message>
    <message>
      <source>Rule tables changed since: {tables}.</source>
      <translation>発行後に変更された規則表: {tables}。</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/logbook.py</name>
    <message>
      <source>Paused</source>
      <translation>一時停止</translation>
    </message>
    <message>
      <source>Resumed</source>
      <translation>再開</translation>
    </message>
    <message>
      <source>Stopped</source>
      <translation>停止</translation>
    </message>
    <message>
      <source>Fault</source>
      <translation>障害</translation>
    </message>
    <message>
      <source>its reference point had changed</source>
      <translation>基準点の値が変化したため</translation>
    </message>
    <message>
      <source>the setup had changed</source>
      <translation>設定が変更されたため</translation>
    </message>
    <message>
      <source>the shell had moved</source>
      <translation>外殻が動いたため</translation>
    </message>
    <message>
      <source>the station</source>
      <translation>システム</translation>
    </message>
    <message>
      <source>Rejected by {name} on {time}: {comment}</source>
      <translation>{time} に {name} が差戻し：{comment}</translation>
    </message>
    <message>
      <source>The clock was set back by {time}.</source>
      <translation>時計が {time}戻されました。</translation>
    </message>
    <message>
      <source>Repeat of {measurement}: {reason}</source>
      <translation>{measurement} の再測定: {reason}</translation>
    </message>
    <message>
      <source>Plan recorded.</source>
      <translation>試験計画を記録</translation>
    </message>
    <message>
      <source>Accepted the excess without a closer method: {reason}</source>
      <translation>より詳細な方法を試さずに超過を確定：{reason}</translation>
    </message>
    <message>
      <source>Went on past the check “{check}”: {reason}</source>
      <translation>項目「{check}」を満たさずに強制続行: {reason}</translation>
    </message>
    <message>
      <source>Liquid check {number} withdrawn: {reason}</source>
      <translation>液剤確認 {number} を取消し: {reason}</translation>
    </message>
    <message>
      <source>Vouched that the handset was transmitting in {measurement}</source>
      <translation>{measurement} で端末が送信していたことを確認</translation>
    </message>
    <message>
      <source>{measurement} was not continued: {cause}</source>
      <translation>{measurement} を続行せず: {cause}</translation>
    </message>
    <message>
      <source>The bench's settings were changed.</source>
      <translation>測定系の設定を変更</translation>
    </message>
    <message>
      <source>Session begun with sarbench {version}</source>
      <translation>sarbench {version} でセッションを開始</translation>
    </message>
    <message>
      <source>The controller's settings: {settings}</source>
      <translation>コントローラの設定: {settings}</translation>
    </message>
    <message>
      <source>Room at {temperature:g} °C, liquid {depth:g} mm deep</source>
      <translation>周囲温度 {temperature:g} °C、液剤の深さ {depth:g} mm</translation>
    </message>
    <message>
      <source>Liquid “{liquid}” checked at {temperature:g} °C</source>
      <translation>液剤「{liquid}」を {temperature:g} °C で確認</translation>
    </message>
    <message>
      <source>The shell was found {offset:+z.2f} mm from its alignment.</source>
      <translation>外殻を位置合わせから {offset:+z.2f} mm の位置で検出しました。</translation>
    </message>
    <message>
      <source>{condition} to be settled by: {method}</source>
      <translation>{condition} の確定方法: {method}</translation>
    </message>
    <message>
      <source>Result issued: {result}</source>
      <translation>結果を発行: {result}</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/paperwork.py</name>
    <message>
      <source>{equipment} was used on {day}, outside its calibration ({period}).</source>
      <translation>{equipment} は、較正期間（{period}）外の {day} に使用されました。</translation>
    </message>
    <message>
      <source>Serial numbers and due dates of the equipment</source>
      <translation>測定装置の製造番号と較正の有効期限</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/revisions.py</name>
    <message>
      <source>Correction</source>
      <translation>訂正</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>変更</translation>
    </message>
    <message>
      <source>no reason given</source>
      <translation>理由の記載なし</translation>
    </message>
    <message>
      <source>and {count} more</source>
      <translation>ほか {count} 件</translation>
    </message>
    <message>
      <source>result unchanged</source>
      <translation>結果に変化なし</translation>
    </message>
    <message>
      <source>{count} worked out again</source>
      <translation>再計算 {count} 件</translation>
    </message>
    <message>
      <source>{count} owed again</source>
      <translation>要再測定 {count} 件</translation>
    </message>
    <message>
      <source>A correction by {name} lowered a value or lifted a failure ({reason}): {differences}.</source>
      <translation>{name} による訂正で、値が下がるか不合格が解消されました（{reason}）: {differences}。</translation>
    </message>
    <message>
      <source>The approval by {name} is void: the test was corrected after it.</source>
      <translation>承認後に試験が訂正されたため、{name} による承認は失効しています。</translation>
    </message>
    <message>
      <source>The bench was altered in mid-test, and earlier measurements were left as they were: {differences}. Today that is a correction, which may change the verdict. Continue the test to apply it.</source>
      <translation>試験の途中で測定系が書き換えられ、それ以前の測定はそのままになっています: {differences}。現在これは訂正として扱われ、判定が変わることがあります。適用するには試験を続行してください。</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/trace/case_rungs.py</name>
    <message>
      <source>5(1): the bands' own 10 g values are added, wherever their peaks lie.</source>
      <translation>5(1): ピークの位置にかかわらず、各帯域の 10 g 値を合計します。</translation>
    </message>
    <message>
      <source>5(2): the highest band's value stands for all, since the others add little at its peak.</source>
      <translation>5(2): 最大の帯域のピークで他の帯域の寄与が小さいため、その帯域の値で代表させます。</translation>
    </message>
    <message>
      <source>5(3): the bands' area scans are added point by point, and the 10 g value is that of the sum.</source>
      <translation>5(3): 各帯域のエリア走査を点ごとに加算し、その合成分布から 10 g 値を求めます。</translation>
    </message>
    <message>
      <source>5(4): the bands' volume scans are added point by point, and the 10 g value is that of the sum.</source>
      <translation>5(4): 各帯域の立方体走査を点ごとに加算し、その合成分布から 10 g 値を求めます。</translation>
    </message>
    <message>
      <source>As issued</source>
      <translation>発行時の値</translation>
    </message>
    <message>
      <source>4(2)e: the exposure's highest value, raised if the expanded uncertainty is over 30 %.</source>
      <translation>4(2)e: このばく露の最大値です。拡張不確かさが 30 % を超える場合は上乗せします。</translation>
    </message>
    <message>
      <source>This is not the exposure's highest value. The uncertainty rule raises it all the same.</source>
      <translation>このばく露の最大値ではありませんが、不確かさの上乗せは同じく適用されます。</translation>
    </message>
    <message>
      <source>All its values</source>
      <translation>このばく露のすべての値</translation>
    </message>
    <message>
      <source>in use</source>
      <translation>採用</translation>
    </message>
    <message>
      <source>Only a bound, under 4(2)a: a band was screened here, and its bound is added to the others.</source>
      <translation>4(2)a による上限値です。この条件でスクリーニングのみの帯域は、その上限値を加算しています。</translation>
    </message>
    <message>
      <source>Measured × liquid × scaling, weighted by band</source>
      <translation>測定値 × 液剤 × スケーリング（帯域で加重）</translation>
    </message>
    <message>
      <source>A band under the detection limit is added at that limit.</source>
      <translation>検出下限未満の帯域は、検出下限の値で加算します。</translation>
    </message>
    <message>
      <source>Bands together</source>
      <translation>同時送信の合成</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/trace/factor_rungs.py</name>
    <message>
      <source>10 g value, corrected for the liquid</source>
      <translation>10 g 値（液剤の補正後）</translation>
    </message>
    <message>
      <source>Normalised to 1 W (W/kg)</source>
      <translation>1 W に正規化した値 (W/kg)</translation>
    </message>
    <message>
      <source>Allowed</source>
      <translation>許容範囲</translation>
    </message>
    <message>
      <source>It fails on another count</source>
      <translation>別の理由で不合格</translation>
    </message>
    <message>
      <source>The value is divided by the forward power, and held against the dipole's target for 1 W.</source>
      <translation>測定値を進行波電力で割り、ダイポールの 1 W 当たりの目標値と比較します。</translation>
    </message>
    <message>
      <source>After the liquid correction</source>
      <translation>液剤の補正後の値</translation>
    </message>
    <message>
      <source>The value is raised to the maker's maximum power and duty. It is never lowered.</source>
      <translation>製造者の出力上限と最大デューティ比に合わせて値を引き上げます。引き下げることはありません。</translation>
    </message>
    <message>
      <source>Factor for the power</source>
      <translation>電力による係数</translation>
    </message>
    <message>
      <source>Factor for the duty</source>
      <translation>デューティ比による係数</translation>
    </message>
    <message>
      <source>The plan gives this mode no tune-up limit or highest duty, so the value is this sample's own.</source>
      <translation>試験計画にこのモードの出力上限も最大デューティ比もないため、この試料の測定値のままです。</translation>
    </message>
    <message>
      <source>No liquid check goes with this measurement, so nothing is corrected.</source>
      <translation>この測定に対応する液剤確認がないため、補正しません。</translation>
    </message>
    <message>
      <source>3(1)c: no correction is called for, since the liquid is close enough to its target.</source>
      <translation>3(1)c: 液剤が目標値に十分近いため、補正は不要です。</translation>
    </message>
    <message>
      <source>This edition makes no correction for the liquid.</source>
      <translation>この版には液剤の補正がありません。</translation>
    </message>
    <message>
      <source>3(1)c: a value that the liquid makes too low is raised; one that it makes too high stays.</source>
      <translation>3(1)c: 液剤のために低く出る値は引き上げ、高く出る値はそのままとします。</translation>
    </message>
    <message>
      <source>Error in SAR from the liquid (ΔSAR)</source>
      <translation>液剤による SAR の誤差 (ΔSAR)</translation>
    </message>
    <message>
      <source>Checked before</source>
      <translation>測定前</translation>
    </message>
    <message>
      <source>Checked after</source>
      <translation>測定後</translation>
    </message>
    <message>
      <source>Corrected</source>
      <translation>補正後</translation>
    </message>
    <message>
      <source>If 3(1)c is read the other way</source>
      <translation>3(1)c を逆に解釈した場合</translation>
    </message>
    <message>
      <source>A bound must hold however 3(1)c is read, so it takes the larger of the two factors.</source>
      <translation>上限値は 3(1)c のどちらの解釈でも成り立つ必要があるため、大きい方の係数を用います。</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/trace/scan_rungs.py</name>
    <message>
      <source>Highest at the shell</source>
      <translation>外殻面での最大値</translation>
    </message>
    <message>
      <source>Centre of the cube's face (mm)</source>
      <translation>立方体の底面の中心 (mm)</translation>
    </message>
    <message>
      <source>Cube at the scan's edge</source>
      <translation>立方体が走査範囲の端にある</translation>
    </message>
    <message>
      <source>Half-power distance (mm)</source>
      <translation>半値距離 (mm)</translation>
    </message>
    <message>
      <source>Peak</source>
      <translation>ピーク</translation>
    </message>
    <message>
      <source>The fitted field is averaged over a cube of {edge:.1f} mm on the shell, placed where the average is highest. Of several peaks, the highest counts.</source>
      <translation>近似した分布を、外殻に接する一辺 {edge:.1f} mm の立方体で平均し、平均が最大となる位置を求めます。ピークが複数あれば最大のものを採用します。</translation>
    </message>
    <message>
      <source>10 g cube</source>
      <translation>10 g 立方体</translation>
    </message>
    <message>
      <source>At least</source>
      <translation>下限値</translation>
    </message>
    <message>
      <source>Hot spot (mm)</source>
      <translation>ホットスポット (mm)</translation>
    </message>
    <message>
      <source>Screened only: no zoom scan was made. Its bound is used, and it never supplies a reported value.</source>
      <translation>スクリーニングのみで、ズーム走査はしていません。用いるのは上限値で、報告値になることはありません。</translation>
    </message>
    <message>
      <source>{edge:.0f} mm wide in steps of {step:.1f} mm; {count} layers from {first:.1f} mm</source>
      <translation>一辺 {edge:.0f} mm、間隔 {step:.1f} mm。深さ {first:.1f} mm から {count} 層</translation>
    </message>
    <message>
      <source>All its maps and checks</source>
      <translation>すべての分布図と確認項目を見る</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>近似</translation>
    </message>
    <message>
      <source>A field is fitted to the zoom scan's readings, and carried on to the shell.</source>
      <translation>ズーム走査の測定点に分布を当てはめ、外殻面まで外挿します。</translation>
    </message>
    <message>
      <source>The readings, in the order in which they were taken.</source>
      <translation>測定点を取得順に示します。</translation>
    </message>
    <message>
      <source>Read (µV)</source>
      <translation>読み値 (µV)</translation>
    </message>
    <message>
      <source>Zero (µV)</source>
      <translation>ゼロ点 (µV)</translation>
    </message>
    <message>
      <source>Boundary effect</source>
      <translation>境界効果</translation>
    </message>
    <message>
      <source>For each diode, U is the reading less its zero, V = U + U² / (duty × DCP) and E² = V / (Norm × ConvF). SAR is σE² / ρ, added over the diodes and freed of the boundary effect.</source>
      <translation>ダイオードごとに、読み値からゼロ点を引いて U とし、V = U + U² / (デューティ比 × DCP)、E² = V / (Norm × ConvF) を求めます。SAR は σE² / ρ を 3 軸で合計し、境界効果を除いた値です。</translation>
    </message>
    <message>
      <source>Diode</source>
      <translation>ダイオード</translation>
    </message>
    <message>
      <source>Raw volts</source>
      <translation>生の電圧値</translation>
    </message>
  </context>
  <context>
    <name>compliance/review/warnings.py</name>
    <message>
      <source>The computer's clock was set back by {time}. Dates, and so the probe's calibration, rest on that clock.</source>
      <translation>コンピュータの時計が {time}戻されました。日付と、それに基づくプローブ較正の有効性は、この時計に依拠しています。</translation>
    </message>
    <message>
      <source>Under the other reading of 3(1)c the value is {sar:.3f} W/kg, and the verdict would differ.</source>
      <translation>3(1)c の別の解釈では {sar:.3f} W/kg となり、判定が変わります。</translation>
    </message>
    <message>
      <source>The lab has changed figures of practice: {names}.</source>
      <translation>試験所が慣行の数値を変更しています: {names}。</translation>
    </message>
    <message>
      <source>The test was approved by its own operator.</source>
      <translation>この試験は測定者本人が承認しています。</translation>
    </message>
    <message>
      <source>No field was found in {count} of the measurements.</source>
      <translation>{count} 件の測定で電界が検出されませんでした。</translation>
    </message>
    <message>
      <source>In {count} measurements above 3 GHz the shell was not touched, as with no contact sensor: depths count from the alignment. At 5.8 GHz, half a millimetre of depth is 16 % of SAR.</source>
      <translation>3 GHz 超の {count} 件の測定では、接触センサがないなどの理由で外殻に接触しておらず、深さは位置合わせを基準としています。5.8 GHz では、深さ 0.5 mm が SAR の 16 % に相当します。</translation>
    </message>
    <message>
      <source>A check of “{liquid}”, made after measuring in it, was withdrawn: {reason}</source>
      <translation>「{liquid}」での測定後に行った液剤確認が取り消されています: {reason}</translation>
    </message>
    <message>
      <source>After the last measurement, this was entered: {check}, {value} (needed: {limit}).</source>
      <translation>最後の測定の後に次の値が入力されています: {check}、{value}（条件: {limit}）。</translation>
    </message>
    <message>
      <source>For the same records, version {version} had issued: {result}.</source>
      <translation>同じ記録に対して、バージョン {version} は次の結果を発行していました: {result}。</translation>
    </message>
  </context>
  <context>
    <name>compliance/revision/guards.py</name>
    <message>
      <source>{measurement} has been measured, so its exposure, band, mode and state of use cannot be dropped. They can be renamed, if nothing else of them changes at the same time.</source>
      <translation>{measurement} は測定済みのため、そのばく露、帯域、モードおよび使用状態は削除できません。ほかの項目を同時に変えなければ、名前は変更できます。</translation>
    </message>
    <message>
      <source>{difference}: once the handset has been measured, that needs a reason.</source>
      <translation>{difference}: 端末の測定後は、理由が必要です。</translation>
    </message>
    <message>
      <source>{name} is over the limit, at {sar:.3f} W/kg. What exceeded cannot be dropped from the test.</source>
      <translation>{name} は {sar:.3f} W/kg で、許容値を超えています。超過した結果を試験から除外することはできません。</translation>
    </message>
  </context>
  <context>
    <name>compliance/rules/duty.py</name>
    <message>
      <source>{band} {mode} sends in time slots, but its duty factor is not stated. Taken as 1, SAR reads low. State it (duty_factor), even if it is 1.</source>
      <translation>{band} {mode} は時分割で送信しますが、デューティ比が指定されていません。1 とみなすと SAR を過小評価します。1 の場合も明示してください（duty_factor）。</translation>
    </message>
  </context>
  <context>
    <name>compliance/rules/liquid.py</name>
    <message>
      <source>{frequency:g} MHz is outside Table 2, which runs from {low:g} to {high:g} MHz.</source>
      <translation>{frequency:g} MHz は別表(2)の範囲（{low:g}～{high:g} MHz）の外です。</translation>
    </message>
    <message>
      <source>The liquid's values do not cover {frequencies} MHz. Each needs a row, or near rows on both sides.</source>
      <translation>液剤の値が {frequencies} MHz を含んでいません。各周波数の行か、その前後の近い周波数の行が必要です。</translation>
    </message>
    <message>
      <source>A frequency is there twice.</source>
      <translation>周波数が重複しています。</translation>
    </message>
  </context>
  <context>
    <name>compliance/rules/placing.py</name>
    <message>
      <source>{exposure}: the gap is {gap:g} mm, and this lab allows {most:g} mm.</source>
      <translation>{exposure}: 離隔距離が {gap:g} mm ですが、この試験所の上限は {most:g} mm です。</translation>
    </message>
    <message>
      <source>{exposure}, {face}: the device is too large for the flat phantom. This face is {x:g} × {y:g} mm and needs {margin:g} mm round it; the phantom is {shape}, {phantom_x:g} × {phantom_y:g} mm. The device's length lies along y, the second figure.</source>
      <translation>{exposure}、{face}: 被測定機が平面ファントムに対して大きすぎます。この面は {x:g} × {y:g} mm で、周囲に {margin:g} mm が必要です。ファントムは{shape}、{phantom_x:g} × {phantom_y:g} mm です。被測定機の長さは y（二つ目の値）の向きです。</translation>
    </message>
    <message>
      <source>an ellipse</source>
      <translation>楕円形</translation>
    </message>
    <message>
      <source>a rectangle</source>
      <translation>長方形</translation>
    </message>
    <message>
      <source>The exposure “{name}” needs a head phantom, and this bench has only a flat one (flat_only).</source>
      <translation>ばく露「{name}」には頭部ファントムが必要ですが、この測定系には平面ファントムしかありません（flat_only）。</translation>
    </message>
  </context>
  <context>
    <name>compliance/rules/scaling.py</name>
    <message>
      <source>{mode}: the conducted power, {power:g} dBm, is above the tune-up limit of {limit:g} dBm. The value is not scaled down.</source>
      <translation>{mode}: 空中線電力 {power:g} dBm が出力上限 {limit:g} dBm を超えています。値を下げるスケーリングは行いません。</translation>
    </message>
    <message>
      <source>{mode}: the conducted power, {power:g} dBm, is more than 2 dB under the tune-up limit of {limit:g} dBm, so this sample may not stand for the product.</source>
      <translation>{mode}: 空中線電力 {power:g} dBm が出力上限 {limit:g} dBm より 2 dB を超えて低いため、この個体は製品を代表しないおそれがあります。</translation>
    </message>
  </context>
  <context>
    <name>compliance/rules/uncertainty.py</name>
    <message>
      <source>Reflections, as surveyed</source>
      <translation>反射の影響（評価値）</translation>
    </message>
    <message>
      <source>Liquid under 15 cm deep</source>
      <translation>液剤の深さ 15 cm 未満</translation>
    </message>
  </context>
  <context>
    <name>compliance/rules/uplink_slots.py</name>
    <message>
      <source>The base-station simulator cannot give {signal} a duty factor of {duty:g}. The nearest that it can set: {nearest}. Correct the mode's duty factor, or have its call set up by hand (system “other”).</source>
      <translation>制御局シミュレータでは {signal} のデューティ比を {duty:g} に設定できません。設定できる最も近い値: {nearest}。モードのデューティ比を訂正するか、呼接続を手動（ファイルでは other）にしてください。</translation>
    </message>
  </context>
  <context>
    <name>compliance/schedule/advice.py</name>
    <message>
      <source>The plan sends no bands together, so there is nothing to combine.</source>
      <translation>試験計画に同時送信する帯域がないため、合成は不要です。</translation>
    </message>
    <message>
      <source>Each band is first measured in full, on the Scan and Frequency sweep pages.</source>
      <translation>まず「走査」と「周波数掃引」のページで、各帯域の測定を完了してください。</translation>
    </message>
    <message>
      <source>The plain sum complies for {conditions}: no volume scan is needed there.</source>
      <translation>{conditions} は単純和で適合するため、立方体走査は不要です。</translation>
    </message>
    <message>
      <source>Over the limit: {conditions}.</source>
      <translation>許容値超過：{conditions}。</translation>
    </message>
    <message>
      <source>Not settled yet: {conditions}.</source>
      <translation>未確定：{conditions}。</translation>
    </message>
    <message>
      <source>The area method complies, and needs no scan.</source>
      <translation>三次元計算では許容値以下で、追加の走査は不要です。</translation>
    </message>
    <message>
      <source>The area method, which needs no scan, complies for {conditions}.</source>
      <translation>{conditions} は、走査の要らない三次元計算で許容値以下になります。</translation>
    </message>
    <message>
      <source>The area method does not settle it within the limit; a volume scan is closer still.</source>
      <translation>三次元計算では許容値以下になりません。立方体走査なら、さらに詳細に求められます。</translation>
    </message>
    <message>
      <source>Volume scans are owed for {conditions}.</source>
      <translation>{conditions} の立方体走査が未実施です。</translation>
    </message>
    <message>
      <source>The plain sum complies in every condition: no volume scan is needed.</source>
      <translation>すべての条件が単純和で適合するため、立方体走査は不要です。</translation>
    </message>
    <message>
      <source>Every condition is settled within the limit.</source>
      <translation>すべての条件が許容値以内で確定しました。</translation>
    </message>
    <message>
      <source>No other method would bring these bands within the limit.</source>
      <translation>ほかの方法でも、これらの帯域は許容値以内になりません。</translation>
    </message>
    <message>
      <source>5(2): at the highest point {alone:.3f} W/kg alone and {summed:.3f} W/kg summed, {excess:+.1%}; {most} % is allowed.</source>
      <translation>5(2): 最大点で単独 {alone:.3f} W/kg、和 {summed:.3f} W/kg（{excess:+.1%}）です。許容範囲は {most} % です。</translation>
    </message>
    <message>
      <source>{count} more</source>
      <translation>ほか {count} 件</translation>
    </message>
  </context>
  <context>
    <name>compliance/schedule/outlook.py</name>
    <message>
      <source>Runs out: {check}</source>
      <translation>期限切れになります：{check}</translation>
    </message>
    <message>
      <source>Change the liquid to “{liquid}”</source>
      <translation>液剤を「{liquid}」に交換</translation>
    </message>
    <message>
      <source>Put right: {check}</source>
      <translation>対処が必要：{check}</translation>
    </message>
    <message>
      <source>Say whether the handset was transmitting</source>
      <translation>端末が送信していたかを回答</translation>
    </message>
    <message>
      <source>Choose a method for {condition}</source>
      <translation>{condition} の方法を選択</translation>
    </message>
    <message>
      <source>Switch the handset off</source>
      <translation>端末の電源を切る</translation>
    </message>
    <message>
      <source>Fix the {frequency:g} MHz dipole</source>
      <translation>{frequency:g} MHz のダイポールを設置</translation>
    </message>
    <message>
      <source>New position: {place}</source>
      <translation>配置の変更：{place}</translation>
    </message>
    <message>
      <source>Set the handset for: {subject}</source>
      <translation>端末の設定を変更：{subject}</translation>
    </message>
    <message>
      <source>Switch on by hand: {signal}</source>
      <translation>手動で送信を開始：{signal}</translation>
    </message>
  </context>
  <context>
    <name>compliance/schedule/steps.py</name>
    <message>
      <source>Fill the phantom with “{liquid}”, and enter its depth and the room as they are then.</source>
      <translation>ファントムに「{liquid}」を充てんし、その時点の液剤の深さと環境を入力してください。</translation>
    </message>
    <message>
      <source>The room is due to be read again. Enter it as it is now.</source>
      <translation>環境を記録し直す時期です。現在の値を入力してください。</translation>
    </message>
    <message>
      <source>Check the liquid “{liquid}”.</source>
      <translation>液剤「{liquid}」を確認してください。</translation>
    </message>
    <message>
      <source>The check of the liquid “{liquid}” has expired. Check it again.</source>
      <translation>液剤「{liquid}」の確認が期限切れです。確認し直してください。</translation>
    </message>
    <message>
      <source>The temperature of the liquid “{liquid}” has moved too far. Check it again.</source>
      <translation>液剤「{liquid}」の温度変化が大きすぎます。もう一度確認してください。</translation>
    </message>
    <message>
      <source>Make the closing check of the liquid “{liquid}”.</source>
      <translation>液剤「{liquid}」の測定後の確認を行ってください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/analysers.py</name>
    <message>
      <source>A NanoVNA ends at {highest:g} MHz, and the sweep must reach {high:g} MHz.</source>
      <translation>NanoVNA の上限は {highest:g} MHz ですが、{high:g} MHz までの掃引が必要です。</translation>
    </message>
    <message>
      <source>Use an analyser that covers these frequencies.</source>
      <translation>この周波数範囲に対応したアナライザを使ってください。</translation>
    </message>
    <message>
      <source>It refused the sweep: {reply}.</source>
      <translation>掃引が拒否されました: {reply}。</translation>
    </message>
    <message>
      <source>It swept only {low:g} to {high:g} MHz.</source>
      <translation>掃引されたのは {low:g}～{high:g} MHz のみです。</translation>
    </message>
  </context>
  <context>
    <name>instruments/channel_numbers.py</name>
    <message>
      <source>{frequency:g} MHz is no uplink channel of band {number}. Check its number and channel width.</source>
      <translation>{frequency:g} MHz はバンド {number} の上りチャネルではありません。バンド番号とチャネル幅を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/cmw500.py</name>
    <message>
      <source>The handset does not register.</source>
      <translation>端末が位置登録されません。</translation>
    </message>
    <message>
      <source>Check its test SIM, its band, and the link antenna.</source>
      <translation>テスト SIM、帯域、リンク用の空中線を確認してください。</translation>
    </message>
    <message>
      <source>The call does not connect.</source>
      <translation>呼が接続されません。</translation>
    </message>
    <message>
      <source>Set the handset to answer by itself, or answer it.</source>
      <translation>端末を自動応答に設定するか、手動で応答してください。</translation>
    </message>
    <message>
      <source>The call has dropped ({state}).</source>
      <translation>呼が切断されました（{state}）。</translation>
    </message>
    <message>
      <source>Check the handset's battery and the link antenna.</source>
      <translation>端末のバッテリーとリンク用の空中線を確認してください。</translation>
    </message>
    <message>
      <source>Its cell does not switch.</source>
      <translation>セルのオン／オフが切り替わりません。</translation>
    </message>
    <message>
      <source>Look at the instrument's screen.</source>
      <translation>機器の画面を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/discovery.py</name>
    <message>
      <source>The search failed ({error}).</source>
      <translation>検索に失敗しました（{error}）。</translation>
    </message>
  </context>
  <context>
    <name>instruments/generator.py</name>
    <message>
      <source>Its output has gone off.</source>
      <translation>出力がオフになりました。</translation>
    </message>
    <message>
      <source>Its output stays on.</source>
      <translation>出力がオフになりません。</translation>
    </message>
    <message>
      <source>It set {frequency:g} MHz at {level:g} dBm, not what was asked.</source>
      <translation>指定と異なる {frequency:g} MHz、{level:g} dBm に設定されました。</translation>
    </message>
    <message>
      <source>Check its range and the level in the bench file.</source>
      <translation>機器の設定範囲と、測定系ファイルのレベルを確認してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/grbl.py</name>
    <message>
      <source>The contact sensor is closed although the probe is at home.</source>
      <translation>プローブが原点にあるのに、接触センサが閉じています。</translation>
    </message>
    <message>
      <source>Check the sensor and its wiring, or invert it with $6.</source>
      <translation>センサと配線を確認するか、$6 で論理を反転してください。</translation>
    </message>
    <message>
      <source>Its home, ({place}) mm, lies outside the travel.</source>
      <translation>原点 ({place}) mm が可動範囲の外にあります。</translation>
    </message>
    <message>
      <source>Widen the travel in the bench file to include it.</source>
      <translation>測定系ファイルの可動範囲を、原点を含むように広げてください。</translation>
    </message>
    <message>
      <source>It has not been homed.</source>
      <translation>原点復帰していません。</translation>
    </message>
    <message>
      <source>Home it first.</source>
      <translation>先に原点復帰してください。</translation>
    </message>
    <message>
      <source>It is not where it was left: it has restarted, or something else has moved it.</source>
      <translation>前回の停止位置にありません。再起動したか、ほかの操作で動かされました。</translation>
    </message>
    <message>
      <source>Check its power and USB cable, then reconnect and home.</source>
      <translation>電源と USB ケーブルを確認し、再接続して原点復帰してください。</translation>
    </message>
    <message>
      <source>It stopped {miss:.2f} mm from its target.</source>
      <translation>目標位置から {miss:.2f} mm ずれて停止しました。</translation>
    </message>
    <message>
      <source>Check its cable and its steps per mm, then reconnect and home.</source>
      <translation>ケーブルと 1 mm あたりのステップ数を確認し、再接続して原点復帰してください。</translation>
    </message>
    <message>
      <source>It has {count} axes, not five.</source>
      <translation>軸数が 5 ではなく {count} です。</translation>
    </message>
    <message>
      <source>Set axes = 3 in the bench file.</source>
      <translation>測定系ファイルで axes = 3 に設定してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/grbl_protocol.py</name>
    <message>
      <source>A limit switch was hit.</source>
      <translation>リミットスイッチが作動しました。</translation>
    </message>
    <message>
      <source>A move lay outside the controller's soft limits.</source>
      <translation>移動先がコントローラのソフトリミットの外でした。</translation>
    </message>
    <message>
      <source>The controller was reset while moving.</source>
      <translation>移動中にコントローラがリセットされました。</translation>
    </message>
    <message>
      <source>The contact sensor was already closed.</source>
      <translation>接触センサがすでに作動していました。</translation>
    </message>
    <message>
      <source>The contact sensor found no surface.</source>
      <translation>接触センサが面を検出しませんでした。</translation>
    </message>
    <message>
      <source>Homing was interrupted by a reset.</source>
      <translation>原点復帰がリセットで中断されました。</translation>
    </message>
    <message>
      <source>Homing was interrupted by the door switch.</source>
      <translation>原点復帰がドアスイッチで中断されました。</translation>
    </message>
    <message>
      <source>Homing failed: a limit switch stayed closed.</source>
      <translation>原点復帰に失敗しました。リミットスイッチが作動したままです。</translation>
    </message>
    <message>
      <source>Homing failed: a limit switch was not found.</source>
      <translation>原点復帰に失敗しました。リミットスイッチを検出できません。</translation>
    </message>
    <message>
      <source>Homing is switched off in the controller. Set $22=1.</source>
      <translation>コントローラで原点復帰が無効になっています。$22=1 に設定してください。</translation>
    </message>
    <message>
      <source>The controller is busy. Reconnect.</source>
      <translation>コントローラが処理中です。再接続してください。</translation>
    </message>
    <message>
      <source>The controller is locked by an alarm. Home it.</source>
      <translation>コントローラがアラームでロックされています。原点復帰してください。</translation>
    </message>
    <message>
      <source>The safety door is open. Shut it, then reconnect and home.</source>
      <translation>安全扉が開いています。閉じてから、再接続して原点復帰してください。</translation>
    </message>
    <message>
      <source>The move lies outside the controller's travel. Correct the travel in the bench file.</source>
      <translation>移動先がコントローラの可動範囲の外です。測定系ファイルの可動範囲を修正してください。</translation>
    </message>
    <message>
      <source>The firmware lacks this command or axis. Check the number of axes in the bench file.</source>
      <translation>ファームウェアがこのコマンドまたは軸に対応していません。測定系ファイルの軸数を確認してください。</translation>
    </message>
    <message>
      <source>The controller raised an alarm.</source>
      <translation>コントローラでアラームが発生しました。</translation>
    </message>
    <message>
      <source>Look at the probe and the machine, clear the cause, then reconnect and home.</source>
      <translation>プローブと装置を点検して原因を取り除き、再接続して原点復帰してください。</translation>
    </message>
    <message>
      <source>It refused “{command}” with {code}.</source>
      <translation>「{command}」が {code} で拒否されました。</translation>
    </message>
    <message>
      <source>Look the code up in its manual.</source>
      <translation>機器の取扱説明書でコードを確認してください。</translation>
    </message>
    <message>
      <source>The controller restarted, and its position is lost.</source>
      <translation>コントローラが再起動し、位置情報が失われました。</translation>
    </message>
    <message>
      <source>The safety door is open.</source>
      <translation>安全扉が開いています。</translation>
    </message>
    <message>
      <source>Shut it, then reconnect and home.</source>
      <translation>閉じてから、再接続して原点復帰してください。</translation>
    </message>
    <message>
      <source>It is locked by an alarm or a restart, and its position is lost.</source>
      <translation>アラームまたは再起動でロックされ、位置情報が失われました。</translation>
    </message>
    <message>
      <source>It is in the state {state}, not at rest.</source>
      <translation>待機中ではなく、{state} 状態です。</translation>
    </message>
    <message>
      <source>Release any hold or door switch, then reconnect and home.</source>
      <translation>ホールドやドアスイッチを解除し、再接続して原点復帰してください。</translation>
    </message>
    <message>
      <source>It did not say whether the probe touched.</source>
      <translation>プローブが接触したかどうかの応答がありませんでした。</translation>
    </message>
    <message>
      <source>On grblHAL, add 128 to $10. Then reconnect and home.</source>
      <translation>grblHAL では $10 に 128 を加えてください。その後、再接続して原点復帰してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/grbl_settings.py</name>
    <message>
      <source>The motors are released after each move, so Z may sag. Set $1=255.</source>
      <translation>移動のたびにモータの励磁が切れるため、Z 軸が下がるおそれがあります。$1=255 に設定してください。</translation>
    </message>
    <message>
      <source>Soft limits are off. Enter the travel in $130 to $132, and set $20=1.</source>
      <translation>ソフトリミットが無効です。$130～$132 に可動範囲を入力し、$20=1 に設定してください。</translation>
    </message>
    <message>
      <source>The limit switches do not stop a move. Set $21=1.</source>
      <translation>リミットスイッチで移動が止まりません。$21=1 に設定してください。</translation>
    </message>
    <message>
      <source>The controller's soft limits, $130 to $132, are narrower than the travel.</source>
      <translation>コントローラのソフトリミット（$130～$132）が可動範囲より狭くなっています。</translation>
    </message>
    <message>
      <source>The top speeds, $110 to $112, are below the bench's: tests will take longer than estimated.</source>
      <translation>最高速度（$110～$112）が測定系の設定より低いため、試験は見積りより長くかかります。</translation>
    </message>
    <message>
      <source>The accelerations, $120 to $122, are below the bench's: Stop takes {distance:.0f} mm from full speed.</source>
      <translation>加速度（$120～$122）が測定系の設定より低いため、最高速度からの停止に {distance:.0f} mm を要します。</translation>
    </message>
    <message>
      <source>With {setting}, a touch may press the tip in by over 0.15 mm. Use {count} steps per mm or more.</source>
      <translation>{setting} では、接触時に先端が 0.15 mm を超えて押し込まれるおそれがあります。1 mm あたり {count} ステップ以上にしてください。</translation>
    </message>
    <message>
      <source>Soft limits keep the wrist to one side of upright. Set $133=0 and $134=0.</source>
      <translation>ソフトリミットにより、手首軸が鉛直の片側にしか動けません。$133=0、$134=0 に設定してください。</translation>
    </message>
    <message>
      <source>A step of the wrist, $103 or $104, moves the tip by over 0.1 mm. Use finer microsteps.</source>
      <translation>手首軸の 1 ステップ（$103、$104）で先端が 0.1 mm を超えて動きます。マイクロステップを細かくしてください。</translation>
    </message>
    <message>
      <source>The startup line {name}={line} can move the machine.</source>
      <translation>起動時実行行 {name}={line} は装置を動かすおそれがあります。</translation>
    </message>
    <message>
      <source>Clear it by sending “{name}=”; Grbl needs $X first.</source>
      <translation>「{name}=」を送信して消去してください。Grbl では先に $X が必要です。</translation>
    </message>
    <message>
      <source>It reports in inches.</source>
      <translation>位置をインチ単位で返しています。</translation>
    </message>
    <message>
      <source>Z homes downwards, into the phantom.</source>
      <translation>Z 軸の原点復帰が下向きで、ファントムに向かいます。</translation>
    </message>
    <message>
      <source>Put its switch at the top, and set {setting}.</source>
      <translation>スイッチを上端に取り付け、{setting} に設定してください。</translation>
    </message>
    <message>
      <source>Homing is switched off.</source>
      <translation>原点復帰が無効になっています。</translation>
    </message>
    <message>
      <source>With {setting}, a step is longer than 0.1 mm.</source>
      <translation>{setting} では、1 ステップが 0.1 mm を超えます。</translation>
    </message>
    <message>
      <source>Use finer microsteps, and enter the true steps per mm.</source>
      <translation>マイクロステップを細かくし、1 mm あたりの正しいステップ数を入力してください。</translation>
    </message>
    <message>
      <source>With {setting}, it cannot brake.</source>
      <translation>{setting} では減速できません。</translation>
    </message>
    <message>
      <source>With {setting}, its reports leave out the contact sensor, the place of a touch or the position.</source>
      <translation>{setting} では、接触センサ、接触位置、現在位置のいずれかが報告されません。</translation>
    </message>
    <message>
      <source>With {setting}, it takes moves after a power cut without homing.</source>
      <translation>{setting} では、電源断の後に原点復帰なしで移動を受け付けます。</translation>
    </message>
    <message>
      <source>No homing phase, $44 to $49, holds {axes}.</source>
      <translation>原点復帰のどの段階（$44～$49）にも {axes} が含まれていません。</translation>
    </message>
    <message>
      <source>Homing does not lift Z before it moves the other axes.</source>
      <translation>原点復帰で、ほかの軸より先に Z 軸が上がりません。</translation>
    </message>
    <message>
      <source>Its reply “{reply}” makes no sense.</source>
      <translation>応答「{reply}」を解釈できません。</translation>
    </message>
    <message>
      <source>Check its cable and port settings, then reconnect.</source>
      <translation>ケーブルとポート設定を確認して、再接続してください。</translation>
    </message>
    <message>
      <source>Set {setting} in the controller.</source>
      <translation>コントローラで {setting} に設定してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/grbl_watch.py</name>
    <message>
      <source>The contact sensor is closed: the probe is touching something.</source>
      <translation>接触センサが作動しています。プローブが何かに触れています。</translation>
    </message>
    <message>
      <source>Inspect the probe, and check the shell's alignment.</source>
      <translation>プローブを点検し、外殻の位置合わせを確認してください。</translation>
    </message>
    <message>
      <source>It left its route: a command was damaged, or the controller restarted.</source>
      <translation>経路を外れました。コマンドが化けたか、コントローラが再起動しました。</translation>
    </message>
  </context>
  <context>
    <name>instruments/links.py</name>
    <message>
      <source>there is no port {port}</source>
      <translation>ポート {port} は存在しません</translation>
    </message>
    <message>
      <source>closed by the instrument</source>
      <translation>測定器が接続を閉じました</translation>
    </message>
  </context>
  <context>
    <name>instruments/operator.py</name>
    <message>
      <source>Place the handset: {condition}</source>
      <translation>端末の設置: {condition}</translation>
    </message>
    <message>
      <source>Place the dipole: {frequency:g} MHz</source>
      <translation>ダイポールの設置: {frequency:g} MHz</translation>
    </message>
    <message>
      <source>Prepare: {measurement}</source>
      <translation>準備: {measurement}</translation>
    </message>
    <message>
      <source>Fill the phantom with the liquid “{liquid}”, free of bubbles.</source>
      <translation>気泡が生じないように、液剤「{liquid}」をファントムに充てんしてください。</translation>
    </message>
    <message>
      <source>Start transmitting: {signal}</source>
      <translation>送信の開始: {signal}</translation>
    </message>
    <message>
      <source>Set the generator to {frequency:g} MHz.</source>
      <translation>信号発生器を {frequency:g} MHz に設定してください。</translation>
    </message>
    <message>
      <source>Feed the dipole with an unmodulated carrier of about 100 mW.</source>
      <translation>ダイポールに約 100 mW の無変調搬送波を給電してください。</translation>
    </message>
    <message>
      <source>Use the highest power and a duty factor of {duty:g}, and do not move the handset.</source>
      <translation>最大空中線電力、デューティ比 {duty:g} で送信し、端末は動かさないでください。</translation>
    </message>
    <message>
      <source>Use the highest power and a continuous test signal, and do not move the handset.</source>
      <translation>最大空中線電力で試験信号を連続送信し、端末は動かさないでください。</translation>
    </message>
    <message>
      <source>Make it send from this antenna only: {antenna}.</source>
      <translation>次の空中線だけから送信させてください: {antenna}。</translation>
    </message>
    <message>
      <source>Read the forward power</source>
      <translation>進行波電力の読取り</translation>
    </message>
    <message>
      <source>Enter the power going into the dipole, after cable and coupler losses.</source>
      <translation>ケーブルと結合器の損失を差し引いた、ダイポールへの入力電力を入力してください。</translation>
    </message>
    <message>
      <source>Paused by a fault</source>
      <translation>障害により一時停止</translation>
    </message>
    <message>
      <source>Nothing is lost. The positioner will home again before it goes on.</source>
      <translation>データは失われていません。走査装置は原点復帰してから続行します。</translation>
    </message>
    <message>
      <source>Switch the handset's transmitter and the dipole's generator off: only you can.</source>
      <translation>端末の送信と信号発生器の出力を止めてください。自動では止まりません。</translation>
    </message>
    <message>
      <source>Switch the dipole's generator off: it was switched on by hand.</source>
      <translation>信号発生器の出力を切ってください。手動で入れたため、自動では止まりません。</translation>
    </message>
    <message>
      <source>Switch the handset's transmitter off: it was switched on by hand.</source>
      <translation>端末の送信を止めてください。手動で開始したため、自動では止まりません。</translation>
    </message>
  </context>
  <context>
    <name>instruments/power_meter.py</name>
    <message>
      <source>It reads {first:.4g} and then {second:.4g} dBm of forward power.</source>
      <translation>進行波電力の指示値は 1 回目が {first:.4g} dBm、2 回目が {second:.4g} dBm です。</translation>
    </message>
    <message>
      <source>Check the sensor, the coupler and the bench's coupling figure.</source>
      <translation>センサ、結合器、測定系に入力した結合量を確認してください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/prompt_facts.py</name>
    <message>
      <source>Spacing to the liquid</source>
      <translation>液剤までの距離</translation>
    </message>
    <message>
      <source>Touching</source>
      <translation>密着</translation>
    </message>
    <message>
      <source>Power state</source>
      <translation>出力状態</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>State</source>
      <translation>状態</translation>
    </message>
  </context>
  <context>
    <name>instruments/prompt_steps.py</name>
    <message>
      <source>Open the handset.</source>
      <translation>端末を開いてください。</translation>
    </message>
    <message>
      <source>Close the handset.</source>
      <translation>端末を閉じてください。</translation>
    </message>
    <message>
      <source>Extend the antenna.</source>
      <translation>空中線を伸ばしてください。</translation>
    </message>
    <message>
      <source>Retract the antenna.</source>
      <translation>空中線を収納してください。</translation>
    </message>
    <message>
      <source>Switch the handset's transmitter off, so that the probe can be zeroed.</source>
      <translation>プローブのゼロ点調整のため、端末の送信を止めてください。</translation>
    </message>
    <message>
      <source>Switch the dipole's generator off, so that the probe can be zeroed.</source>
      <translation>プローブのゼロ点調整のため、ダイポールの信号発生器の出力を切ってください。</translation>
    </message>
    <message>
      <source>Switch the handset's transmitter and the dipole's generator off, so that the probe can be zeroed.</source>
      <translation>プローブのゼロ点調整のため、端末の送信と信号発生器の出力を止めてください。</translation>
    </message>
    <message>
      <source>Switch the handset off, and leave everything else as it will be in the test.</source>
      <translation>端末の電源を切り、それ以外は試験時と同じ状態にしてください。</translation>
    </message>
    <message>
      <source>Nothing has to move. Check that it is all still as shown.</source>
      <translation>動かす必要はありません。表示のとおりであることを確かめてください。</translation>
    </message>
    <message>
      <source>Take the {frequency:g} MHz dipole away.</source>
      <translation>{frequency:g} MHz のダイポールを外してください。</translation>
    </message>
    <message>
      <source>Take the handset away.</source>
      <translation>端末を外してください。</translation>
    </message>
    <message>
      <source>Fix the source under: {section}.</source>
      <translation>波源を{section}の下に固定してください。</translation>
    </message>
    <message>
      <source>Then put it in the same position as before.</source>
      <translation>そのあと、前と同じ位置に置いてください。</translation>
    </message>
    <message>
      <source>Let it choose its antenna by itself again.</source>
      <translation>送信空中線の固定を解除してください。</translation>
    </message>
    <message>
      <source>Put it in its power state for: {exposure}.</source>
      <translation>「{exposure}」用の出力状態にしてください。</translation>
    </message>
    <message>
      <source>Fix the {frequency:g} MHz dipole under the flat phantom's centre, with its axis {spacing:g} mm from the liquid.</source>
      <translation>{frequency:g} MHz のダイポールを、軸が液剤から {spacing:g} mm になるよう平面ファントムの中央の下に固定してください。</translation>
    </message>
    <message>
      <source>normal use</source>
      <translation>通常の使用状態</translation>
    </message>
    <message>
      <source>Put the handset in this state: {state}.</source>
      <translation>端末を「{state}」の状態にしてください。</translation>
    </message>
    <message>
      <source>Leave a gap of {gap:g} mm to the shell, and take the spacer out.</source>
      <translation>外殻との間を {gap:g} mm 空け、スペーサを取り除いてください。</translation>
    </message>
    <message>
      <source>Raise it until it touches the shell.</source>
      <translation>外殻に接するまで持ち上げてください。</translation>
    </message>
    <message>
      <source>Turn this side to the flat phantom, parallel to it and centred: {face}.</source>
      <translation>{face}を平面ファントムに向け、平行にして中央に合わせてください。</translation>
    </message>
    <message>
      <source>Lay its width along x.</source>
      <translation>幅の方向を x に合わせてください。</translation>
    </message>
    <message>
      <source>Lay its length along y, with its top towards +y.</source>
      <translation>長さの方向を y に合わせ、上端を +y に向けてください。</translation>
    </message>
    <message>
      <source>Swing the handset in until it touches the cheek.</source>
      <translation>頬に触れるまで端末を寄せてください（頬の位置）。</translation>
    </message>
    <message>
      <source>From there, tilt it 15° away, keeping the earpiece in place.</source>
      <translation>そこから受話部を動かさずに、頬から離す方向へ 15° 傾けてください（傾斜の位置）。</translation>
    </message>
    <message>
      <source>Tilt it 15° away from the cheek, keeping the earpiece in place.</source>
      <translation>受話口の位置を保ったまま、頬から 15° 傾けてください。</translation>
    </message>
    <message>
      <source>Put the earpiece on the left ear point (LE), with the centre line towards the mouth.</source>
      <translation>受話口を左耳の基準点 (LE) に合わせ、中心線を口に向けてください。</translation>
    </message>
    <message>
      <source>Put the earpiece on the right ear point (RE), with the centre line towards the mouth.</source>
      <translation>受話口を右耳の基準点 (RE) に合わせ、中心線を口に向けてください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/readout.py</name>
    <message>
      <source>Its input resistance is not the one that was set.</source>
      <translation>入力抵抗が設定値と異なります。</translation>
    </message>
    <message>
      <source>Check its card and the diodes' channels.</source>
      <translation>カードとダイオードのチャネルを確認してください。</translation>
    </message>
    <message>
      <source>The thermometer on channel {channel} gives no reading.</source>
      <translation>チャネル {channel} の温度計から値を取得できません。</translation>
    </message>
    <message>
      <source>Check the sensor's wiring and type.</source>
      <translation>センサの配線と種類を確認してください。</translation>
    </message>
    <message>
      <source>Channel {channel} is overloaded.</source>
      <translation>チャネル {channel} が過負荷です。</translation>
    </message>
    <message>
      <source>Check the probe and its cable, or raise the range.</source>
      <translation>プローブとケーブルを確認するか、レンジを上げてください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/scpi.py</name>
    <message>
      <source>It calls itself “{identity}”, which this driver does not know.</source>
      <translation>識別名「{identity}」の機器に、このドライバは対応していません。</translation>
    </message>
    <message>
      <source>Check its address and the choice of driver.</source>
      <translation>アドレスとドライバの選択を確認してください。</translation>
    </message>
    <message>
      <source>It refused a setting: {errors}.</source>
      <translation>設定が拒否されました: {errors}。</translation>
    </message>
    <message>
      <source>Compare its settings in the bench file with its options; the wire log has the commands.</source>
      <translation>測定系ファイルの設定と機器のオプションを照合してください。コマンドは通信ログで確認できます。</translation>
    </message>
  </context>
  <context>
    <name>instruments/scpi_settings.py</name>
    <message>
      <source>After “{command}” it reports “{reply}”.</source>
      <translation>「{command}」を送信しましたが、設定値は「{reply}」です。</translation>
    </message>
    <message>
      <source>Make that setting on the instrument, or preset it.</source>
      <translation>機器側でその設定を行うか、機器をプリセットしてください。</translation>
    </message>
  </context>
  <context>
    <name>instruments/visa.py</name>
    <message>
      <source>the VISA library is still busy with an earlier call</source>
      <translation>VISA ライブラリが前の呼び出しを処理中です</translation>
    </message>
  </context>
  <context>
    <name>instruments/wire.py</name>
    <message>
      <source>Check its address, cable and power, and that no other program holds it.</source>
      <translation>アドレス、ケーブル、電源と、ほかのプログラムが使用していないことを確認してください。</translation>
    </message>
    <message>
      <source>It cannot be opened ({error}).</source>
      <translation>接続を開けません（{error}）。</translation>
    </message>
    <message>
      <source>It did not answer “{command}” in time.</source>
      <translation>「{command}」への応答が時間内にありませんでした。</translation>
    </message>
    <message>
      <source>Check its cable and power, then reconnect.</source>
      <translation>ケーブルと電源を確認して、再接続してください。</translation>
    </message>
    <message>
      <source>The connection failed ({error}).</source>
      <translation>通信に失敗しました（{error}）。</translation>
    </message>
  </context>
  <context>
    <name>widgets/axes.py</name>
    <message>
      <source>All plots</source>
      <translation>すべての図</translation>
    </message>
    <message>
      <source>Enlarge</source>
      <translation>大きく表示</translation>
    </message>
    <message>
      <source>Zoom in. The wheel zooms too; drag to pan.</source>
      <translation>拡大します。ホイールでも拡大・縮小でき、ドラッグで移動できます。</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>縮小します。</translation>
    </message>
    <message>
      <source>Reset</source>
      <translation>全体</translation>
    </message>
    <message>
      <source>Show the whole plot. So does a double click.</source>
      <translation>全体を表示します。ダブルクリックでも戻ります。</translation>
    </message>
  </context>
  <context>
    <name>widgets/check_table.py</name>
    <message>
      <source>Passed over, because: {reason}</source>
      <translation>強制続行の理由: {reason}</translation>
    </message>
  </context>
  <context>
    <name>widgets/depth_plot.py</name>
    <message>
      <source>measured</source>
      <translation>測定値</translation>
    </message>
    <message>
      <source>extrapolated</source>
      <translation>外挿値</translation>
    </message>
    <message>
      <source>Only noise was read, so the line is its highest value.</source>
      <translation>雑音しか検出されていないため、線はその最大値を示します。</translation>
    </message>
  </context>
  <context>
    <name>widgets/deviation_map.py</name>
    <message>
      <source>Higher than aligned (mm)</source>
      <translation>位置合わせとの高さの差 (mm)</translation>
    </message>
    <message>
      <source>Deviations of the shell</source>
      <translation>外殻のずれ</translation>
    </message>
    <message>
      <source>● touch. No colour: not known well enough.</source>
      <translation>● 接触点。色のない所は高さが不確かです。</translation>
    </message>
  </context>
  <context>
    <name>widgets/filters.py</name>
    <message>
      <source>All exposures</source>
      <translation>すべてのばく露</translation>
    </message>
    <message>
      <source>All bands</source>
      <translation>すべての帯域</translation>
    </message>
    <message>
      <source>All antennas</source>
      <translation>すべての空中線</translation>
    </message>
  </context>
  <context>
    <name>widgets/fit_plot.py</name>
    <message>
      <source>Readings and fit</source>
      <translation>測定点と近似値</translation>
    </message>
    <message>
      <source>Fit ({unit})</source>
      <translation>近似値 ({unit})</translation>
    </message>
    <message>
      <source>Reading ({unit})</source>
      <translation>測定値 ({unit})</translation>
    </message>
    <message>
      <source>○ furthest: {share:.1%} of the highest</source>
      <translation>○ 最大残差: 最大値の {share:.1%}</translation>
    </message>
  </context>
  <context>
    <name>widgets/heat_map.py</name>
    <message>
      <source>□ 10 g cube</source>
      <translation>□ 10 g 立方体</translation>
    </message>
    <message>
      <source>+ highest point</source>
      <translation>+ 最大点</translation>
    </message>
  </context>
  <context>
    <name>widgets/hours_view.py</name>
    <message>
      <source>Bench time so far: {time}</source>
      <translation>ここまでの所要時間：{time}</translation>
    </message>
  </context>
  <context>
    <name>widgets/machine_view.py</name>
    <message>
      <source>From above: x, y (mm)</source>
      <translation>上から: x, y (mm)</translation>
    </message>
    <message>
      <source>From the front: x, z (mm)</source>
      <translation>正面から: x, z (mm)</translation>
    </message>
  </context>
  <context>
    <name>widgets/map_marks.py</name>
    <message>
      <source>Drawing…</source>
      <translation>描画中…</translation>
    </message>
  </context>
  <context>
    <name>widgets/matrix.py</name>
    <message>
      <source>Being measured</source>
      <translation>測定中</translation>
    </message>
    <message>
      <source>Screened; the full procedure is still to come</source>
      <translation>スクリーニング済み、本測定は未実施</translation>
    </message>
    <message>
      <source>Over the limit</source>
      <translation>許容値超過</translation>
    </message>
  </context>
  <context>
    <name>widgets/plot.py</name>
    <message>
      <source>Show SAR in decibels</source>
      <translation>SAR をデシベルで表示</translation>
    </message>
    <message>
      <source>Save this plot as an image</source>
      <translation>このグラフを画像として保存</translation>
    </message>
    <message>
      <source>The image could not be written there.</source>
      <translation>指定の場所に画像を保存できませんでした。</translation>
    </message>
  </context>
  <context>
    <name>widgets/position_drawing.py</name>
    <message>
      <source>Seen from above the head</source>
      <translation>頭頂側から見た図</translation>
    </message>
    <message>
      <source>its top</source>
      <translation>上端</translation>
    </message>
    <message>
      <source>Seen from behind</source>
      <translation>背面から見た図</translation>
    </message>
    <message>
      <source>Seen from the front</source>
      <translation>前面から見た図</translation>
    </message>
    <message>
      <source>Dipole under the flat phantom</source>
      <translation>平面ファントムの下のダイポール</translation>
    </message>
    <message>
      <source>Nothing transmitting</source>
      <translation>送信なし</translation>
    </message>
    <message>
      <source>The source, centred under the phantom</source>
      <translation>ファントム中央の下に置いた波源</translation>
    </message>
  </context>
  <context>
    <name>widgets/progress_map.py</name>
    <message>
      <source>Measurements still owed, by position and band</source>
      <translation>配置と帯域ごとの残りの測定</translation>
    </message>
  </context>
  <context>
    <name>widgets/prompt_card.py</name>
    <message>
      <source>Look behind</source>
      <translation>画面を見る</translation>
    </message>
    <message>
      <source>Shows the page. The bench goes on waiting.</source>
      <translation>この指示の後ろの画面を表示します。測定系は待機を続けます。</translation>
    </message>
    <message>
      <source>{name}: new</source>
      <translation>{name}（変更）</translation>
    </message>
  </context>
  <context>
    <name>widgets/prompt_symbols.py</name>
    <message>
      <source>Switch on</source>
      <translation>送信開始</translation>
    </message>
    <message>
      <source>Switch off</source>
      <translation>送信停止</translation>
    </message>
    <message>
      <source>Coupler</source>
      <translation>方向性結合器</translation>
    </message>
    <message>
      <source>mW here</source>
      <translation>ここの mW</translation>
    </message>
    <message>
      <source>Keep clear of the probe when you go on</source>
      <translation>再開時はプローブから離れてください</translation>
    </message>
  </context>
  <context>
    <name>widgets/result_view.py</name>
    <message>
      <source>Worst case</source>
      <translation>最悪条件</translation>
    </message>
    <message>
      <source>All {count} warnings…</source>
      <translation>警告 {count} 件をすべて表示…</translation>
    </message>
    <message>
      <source>Warnings</source>
      <translation>警告</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>閉じる</translation>
    </message>
    <message>
      <source>The bands' maps, added. The sum in use adds their peaks, wherever they lie.</source>
      <translation>各帯域の分布を足した図です。採用した値は、位置によらず各帯域の最大値を足したものです。</translation>
    </message>
  </context>
  <context>
    <name>widgets/revision_table.py</name>
    <message>
      <source>it lowered a value or lifted a failure</source>
      <translation>値の低下または不合格の解消あり</translation>
    </message>
    <message>
      <source>Nothing was changed or corrected in this test.</source>
      <translation>この試験に変更や訂正はありません。</translation>
    </message>
    <message>
      <source>A change is true from then on. A correction was true all along. The old value stays on record.</source>
      <translation>変更はその時点から有効です。訂正は当初に遡ります。旧値も記録に残ります。</translation>
    </message>
  </context>
  <context>
    <name>widgets/sar_texts.py</name>
    <message>
      <source>Scaled, for the verdict. In brackets: as measured.</source>
      <translation>判定に使うスケーリング値。括弧内は測定値です。</translation>
    </message>
  </context>
  <context>
    <name>widgets/scan_picture.py</name>
    <message>
      <source>crown</source>
      <translation>頭頂</translation>
    </message>
    <message>
      <source>neck</source>
      <translation>首</translation>
    </message>
    <message>
      <source>face</source>
      <translation>顔</translation>
    </message>
  </context>
  <context>
    <name>widgets/scan_view.py</name>
    <message>
      <source>Zoom scan: cut</source>
      <translation>ズーム走査: 断面</translation>
    </message>
    <message>
      <source>Cut</source>
      <translation>断面</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>層</translation>
    </message>
    <message>
      <source>Readings against the fit</source>
      <translation>測定点と近似値の比較</translation>
    </message>
    <message>
      <source>Depth</source>
      <translation>深さ</translation>
    </message>
    <message>
      <source>The peak whose zoom scan is shown</source>
      <translation>ズーム走査を表示するピーク</translation>
    </message>
    <message>
      <source>10 g, as measured</source>
      <translation>10 g 測定値（補正前）</translation>
    </message>
    <message>
      <source>10 g so far: not finished</source>
      <translation>10 g 途中値（未完了）</translation>
    </message>
    <message>
      <source>Screened only: 10 g bound; estimate {sar}</source>
      <translation>スクリーニングのみ: 10 g の上限値。推定値 {sar}</translation>
    </message>
    <message>
      <source>10 g, estimated; no bound</source>
      <translation>10 g 推定値、上限値なし</translation>
    </message>
    <message>
      <source>Screening: not finished</source>
      <translation>スクリーニング: 未完了</translation>
    </message>
    <message>
      <source>Measured {sar} W/kg × {factor:.3f}; the verdict uses the scaled value</source>
      <translation>測定値 {sar} W/kg × {factor:.3f}。判定にはスケーリング値を使用</translation>
    </message>
    <message>
      <source>10 g, scaled</source>
      <translation>10 g、スケーリング値</translation>
    </message>
    <message>
      <source>Peak {number} of {count}: {sar} W/kg</source>
      <translation>ピーク {number}/{count}: {sar} W/kg</translation>
    </message>
    <message>
      <source>highest</source>
      <translation>最大</translation>
    </message>
  </context>
  <context>
    <name>widgets/series_plot.py</name>
    <message>
      <source>From the limit (dB)</source>
      <translation>許容値比 (dB)</translation>
    </message>
  </context>
  <context>
    <name>widgets/sweep_plots.py</name>
    <message>
      <source>▽ A screening's bound</source>
      <translation>▽ スクリーニングの上限値</translation>
    </message>
    <message>
      <source>Earlier plots</source>
      <translation>前のグラフ</translation>
    </message>
    <message>
      <source>Further plots</source>
      <translation>次のグラフ</translation>
    </message>
  </context>
  <context>
    <name>widgets/tolerance_plot.py</name>
    <message>
      <source>Inner band ±5 %, outer ±10 %; □ last check</source>
      <translation>内側の帯 ±5 %、外側 ±10 %、□ 前回の確認</translation>
    </message>
  </context>
  <context>
    <name>resources/tables/budget.toml</name>
    <message>
      <source>Axial isotropy</source>
      <translation>軸等方性</translation>
    </message>
    <message>
      <source>Hemispherical isotropy</source>
      <translation>半球等方性</translation>
    </message>
    <message>
      <source>Linearity</source>
      <translation>直線性</translation>
    </message>
    <message>
      <source>Detection limit</source>
      <translation>検出限界</translation>
    </message>
    <message>
      <source>Modulation response</source>
      <translation>変調応答</translation>
    </message>
    <message>
      <source>Readout electronics</source>
      <translation>計測器</translation>
    </message>
    <message>
      <source>Response time</source>
      <translation>応答時間</translation>
    </message>
    <message>
      <source>Integration time</source>
      <translation>積分時間</translation>
    </message>
    <message>
      <source>RF ambient noise</source>
      <translation>RF 周囲雑音</translation>
    </message>
    <message>
      <source>RF reflections</source>
      <translation>RF 反射</translation>
    </message>
    <message>
      <source>Probe positioner</source>
      <translation>プローブ走査装置</translation>
    </message>
    <message>
      <source>Probe positioning</source>
      <translation>プローブの位置決め</translation>
    </message>
    <message>
      <source>Post-processing</source>
      <translation>後処理</translation>
    </message>
    <message>
      <source>Device positioning</source>
      <translation>端末の位置決め</translation>
    </message>
    <message>
      <source>Device holder</source>
      <translation>保持器</translation>
    </message>
    <message>
      <source>Power scaling</source>
      <translation>電力スケーリング</translation>
    </message>
    <message>
      <source>Phantom</source>
      <translation>ファントム外殻</translation>
    </message>
    <message>
      <source>SAR correction</source>
      <translation>SAR の補正</translation>
    </message>
    <message>
      <source>Conductivity measurement</source>
      <translation>導電率の測定</translation>
    </message>
    <message>
      <source>Permittivity measurement</source>
      <translation>比誘電率の測定</translation>
    </message>
    <message>
      <source>Conductivity vs temperature</source>
      <translation>導電率の温度依存性</translation>
    </message>
    <message>
      <source>Permittivity vs temperature</source>
      <translation>比誘電率の温度依存性</translation>
    </message>
  </context>
  <context>
    <name>resources/examples/simulated_bench.toml</name>
    <message>
      <source>Built-in head (not the SAM)</source>
      <translation>内蔵の頭部形状（SAMではありません）</translation>
    </message>
  </context>
</TS>
