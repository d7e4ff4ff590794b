<#-- The template of THIRD-PARTY.txt. Part 2 is not in any POM: check it when you upgrade a library. -->
Other people's software in Outbound
===================================

The licences in this file and in the folder third-party cover the libraries named here.
None of them is a licence for Outbound itself, whose owner has not chosen one yet.

third-party/<artifact> holds the licence and notice files that a library ships.
third-party/apache_v2.txt is the text of Apache-2.0, and third-party/epl_v2.txt that of EPL-2.0.
The terms of BSD-3-Clause and MIT are in part 3.

No library is changed, but files that Outbound does not use are left out. A zip for one platform
holds the native libraries of that platform alone. Each library's source is at its address.


1. Libraries
------------

Where a library offers several licences, it is passed on under Apache-2.0, or else EPL-2.0.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
    Licence: ${entry.getValue()?join(" or ")}
<#if library.url??>
    ${library.url}
</#if>
</#list>


2. Software inside those libraries
----------------------------------

In the native libraries of OR-Tools. They carry no list, so this one follows their files and symbols.

Abseil             Apache-2.0    https://github.com/abseil/abseil-cpp
Boost              BSL-1.0       https://www.boost.org
bzip2              bzip2-1.0.6   https://sourceware.org/bzip2
COIN-OR Cbc, Cgl, Clp, CoinUtils and Osi
                   EPL-2.0       https://github.com/coin-or
cuPDLP-C           MIT           https://github.com/COPT-Public/cuPDLP-C
                   Copyright (c) 2023 COPT-Public; Copyright (c) Dongdong Ge
Eigen              MPL-2.0       https://gitlab.com/libeigen/eigen
                   The licence is at https://mozilla.org/MPL/2.0
fmt                MIT           https://github.com/fmtlib/fmt
                   Copyright (c) 2012 - present, Victor Zverovich
HiGHS              MIT           https://github.com/ERGO-Code/HiGHS
                   Copyright (c) 2025 HiGHS
nauty              Apache-2.0    https://pallini.di.uniroma1.it
                   Copyright Brendan McKay and Adolfo Piperno
pdqsort            Zlib          https://github.com/orlp/pdqsort
Protocol Buffers   BSD-3-Clause  https://github.com/protocolbuffers/protobuf
                   Copyright 2008 Google Inc. All rights reserved.
RE2                BSD-3-Clause  https://github.com/google/re2
                   Copyright (c) 2009 The RE2 Authors. All rights reserved.
SCIP and SoPlex    Apache-2.0    https://github.com/scipopt
                   Copyright (c) 2002-2025 Zuse Institute Berlin (ZIB)
TinyCThread        Zlib          https://tinycthread.github.io
utf8_range         MIT           https://github.com/protocolbuffers/utf8_range
                   Copyright (c) 2019 Yibo Cai; Copyright 2022 Google LLC
zlib               Zlib          https://zlib.net
zstr               MIT           https://github.com/mateidavid/zstr
                   Copyright (c) 2015 Matei David, Ontario Institute for Cancer Research

In SQLite JDBC.

SQLite             Public domain https://sqlite.org/copyright.html
Zentus SQLiteJDBC  BSD-2-Clause  third-party/sqlite-jdbc/LICENSE.zentus

In ECharts, which each report with a chart also holds.

Parts of d3        BSD-3-Clause  third-party/echarts/LICENSE-d3
tslib              0BSD          https://github.com/microsoft/tslib
                   Copyright (c) Microsoft Corporation.
ZRender            BSD-3-Clause  https://github.com/ecomfe/zrender
                   Copyright (c) 2013, 2017, Baidu Inc. All rights reserved.

In PDFBox and FontBox. Their terms are in third-party/pdfbox and third-party/fontbox.

Liberation Sans    OFL-1.1
Adobe's font metrics, CMaps and glyph lists, under Adobe's terms
A CMYK profile     CC0-1.0
Parts of TwelveMonkeys, and of the original PDFBox and FontBox
                   BSD-3-Clause
Unicode's tables of scripts and of mirrored characters
                   https://www.unicode.org/license.txt

In Jackson. Their terms are in third-party/jackson-core.

FastDoubleParser   MIT
Schubfach          MIT

In Commons Math: parts of Minpack, LAPACK and others, with their terms in third-party/commons-math3.

In Jetty, which is Copyright Mort Bay Consulting Pty Ltd and others.

UnixCrypt          Free to use, copy, modify and distribute with this notice:
                   Copyright 1996 Aki Yoshida, modified April 2001 by Iris Van den Broeke, Daniel Deville.


3. Terms for the copyright notices of part 2
--------------------------------------------

BSD-3-Clause

Redistribution and use in source and binary forms, with or without modification, are permitted
provided that the following conditions are met:

1. Redistributions of source code must retain the above copyright notice, this list of conditions
   and the following disclaimer.
2. Redistributions in binary form must reproduce the above copyright notice, this list of
   conditions and the following disclaimer in the documentation and/or other materials provided
   with the distribution.
3. Neither the name of the copyright holder nor the names of its contributors may be used to
   endorse or promote products derived from this software without specific prior written
   permission.

THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND ANY EXPRESS OR
IMPLIED WARRANTIES, INCLUDING, BUT NOT LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND
FITNESS FOR A PARTICULAR PURPOSE ARE DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR
CONTRIBUTORS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL, EXEMPLARY, OR CONSEQUENTIAL
DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR SERVICES; LOSS OF USE,
DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF LIABILITY, WHETHER
IN CONTRACT, STRICT LIABILITY, OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT
OF THE USE OF THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.

MIT

Permission is hereby granted, free of charge, to any person obtaining a copy of this software and
associated documentation files (the "Software"), to deal in the Software without restriction,
including without limitation the rights to use, copy, modify, merge, publish, distribute,
sublicense, and/or sell copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all copies or
substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT
NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND
NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM,
DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM, OUT
OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE.
